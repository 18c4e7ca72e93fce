#include "core/protocol/status.h"

#include <QCoreApplication>

#include <array>

namespace mullion {

QString nameOf(Status status)
{
    static constexpr std::array names{"confirmed",   "accepted", "unconfirmed", "refused",
                                      "unsupported", "timeout",  "unreachable", "cancelled"};
    return names.at(size_t(status));
}

QString labelOf(Status status)
{
    static constexpr std::array labels{
        QT_TRANSLATE_NOOP("Status", "confirmed"),         QT_TRANSLATE_NOOP("Status", "accepted"),
        QT_TRANSLATE_NOOP("Status", "sent, unconfirmed"), QT_TRANSLATE_NOOP("Status", "refused"),
        QT_TRANSLATE_NOOP("Status", "not supported"),     QT_TRANSLATE_NOOP("Status", "did not answer"),
        QT_TRANSLATE_NOOP("Status", "unreachable"),       QT_TRANSLATE_NOOP("Status", "cancelled")};
    return QCoreApplication::translate("Status", labels.at(size_t(status)));
}

} // namespace mullion
