#include "core/protocol/address.h"

#include <QCoreApplication>

namespace mullion {

QString Address::describe() const
{
    switch (kind) {
    case Kind::Unit:
        return QCoreApplication::translate("Address", "ID %1").arg(id);
    case Kind::Group:
        return QCoreApplication::translate("Address", "group %1").arg(QChar('A' + id - 1));
    case Kind::All:
        return QCoreApplication::translate("Address", "all displays");
    case Kind::Unaddressed:
        break;
    }
    return QCoreApplication::translate("Address", "the display");
}

} // namespace mullion
