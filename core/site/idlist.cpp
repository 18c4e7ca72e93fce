#include "core/site/idlist.h"

#include "core/base/text.h"

#include <QRegularExpression>

namespace mullion {
namespace {

struct IdMessages
{
    Q_DECLARE_TR_FUNCTIONS(IdList)
};

} // namespace

Result<QList<int>> parseIds(const QString &typed, int maxId, int minId)
{
    if (maxId < minId)
        return Error{IdMessages::tr("This protocol has no IDs. Leave the ID out.")};
    static const QRegularExpression form(QStringLiteral(u"^\\s*(\\d{1,6})\\s*(?:[-\u2013]\\s*(\\d{1,6})\\s*)?$"));
    QList<int> ids;
    for (const QString &part : typed.split(',')) {
        const QRegularExpressionMatch match = form.match(part);
        if (!match.hasMatch())
            return Error{IdMessages::tr("\"%1\" is not a list of IDs. Write 5, 1-9 or 1,2,4,3.").arg(printable(typed))};
        const int first = match.captured(1).toInt();
        const int last = match.hasCaptured(2) ? match.captured(2).toInt() : first;
        for (const int id : {first, last}) {
            if (id < minId || id > maxId)
                return Error{IdMessages::tr("There is no ID %1: IDs run from %2 to %3.").arg(id).arg(minId).arg(maxId)};
        }
        const int step = first <= last ? 1 : -1;
        for (int id = first; id != last + step; id += step) {
            if (ids.contains(id))
                return Error{IdMessages::tr("ID %1 is listed twice.").arg(id)};
            ids << id;
        }
    }
    return ids;
}

Result<QList<Address>> parseAddresses(const QString &typed, const ProtocolTraits &traits)
{
    const QString text = typed.trimmed().toLower();
    if (text.isEmpty())
        return QList<Address>{traits.defaultAddress};
    if (text == u"all" && traits.broadcasts)
        return QList<Address>{Address::all()};
    for (int group = 1; group <= traits.groups; ++group) {
        if (text == "group-" + QString(QChar('a' + group - 1)))
            return QList<Address>{Address::group(group)};
    }
    const auto ids = parseIds(typed, traits.maxId, traits.minId);
    if (!ids)
        return ids.error();
    QList<Address> addresses;
    std::transform(ids->begin(), ids->end(), std::back_inserter(addresses), Address::unit);
    return addresses;
}

} // namespace mullion
