include(CMakeFindDependencyMacro)
find_dependency(Qt6 6.4 COMPONENTS Core Concurrent Network SerialPort Sql)
find_dependency(QCoro6 COMPONENTS Coro Core)
include("${CMAKE_CURRENT_LIST_DIR}/MullionTargets.cmake")
