# Written from the protocol notes alone: it links nothing of the core, so it cannot share a codec's mistake.
mullion_add_library(mullion_simulator
    FOLDERS ${CMAKE_CURRENT_SOURCE_DIR}
    LINK Qt6::Core Qt6::Network
    PRECOMPILE <QtCore> <QTcpServer> <QTcpSocket> <algorithm> <chrono> <functional> <memory> <optional>)
