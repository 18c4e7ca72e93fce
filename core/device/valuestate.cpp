#include "core/device/valuestate.h"

#include <array>

namespace mullion {

QString labelOf(ValueStatus status)
{
    static constexpr std::array labels{
        QT_TRANSLATE_NOOP("ValueStatus", "not read"),    QT_TRANSLATE_NOOP("ValueStatus", "pending"),
        QT_TRANSLATE_NOOP("ValueStatus", "confirmed"),   QT_TRANSLATE_NOOP("ValueStatus", "accepted"),
        QT_TRANSLATE_NOOP("ValueStatus", "unconfirmed"), QT_TRANSLATE_NOOP("ValueStatus", "failed"),
        QT_TRANSLATE_NOOP("ValueStatus", "stale"),       QT_TRANSLATE_NOOP("ValueStatus", "unavailable")};
    return QCoreApplication::translate("ValueStatus", labels.at(size_t(status)));
}

} // namespace mullion
