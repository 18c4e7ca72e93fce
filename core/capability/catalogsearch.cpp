#include "core/base/text.h"
#include "core/capability/catalog.h"

#include <numeric>

namespace mullion {
namespace {

constexpr qsizetype maxTypedName = 80;

QString foldedName(const QString &name)
{
    QString result;
    for (const QChar c : name.left(maxTypedName)) {
        if (c.isLetterOrNumber())
            result += c.toLower();
    }
    return result;
}

// Labels put the maker and a product line before the model: "NEC MultiSync UN552S".
QString bareName(QString folded, const Model &model)
{
    for (const QString &word : {foldedName(model.maker), QStringLiteral("multisync"), QStringLiteral("plasmasync")}) {
        if (folded.startsWith(word))
            folded.remove(0, word.size());
    }
    return folded;
}

// A series prefix such as "NP-" is often left out, also by the display itself.
QStringList bareNames(const Model &model)
{
    QStringList names{bareName(foldedName(model.id), model), bareName(foldedName(model.name), model)};
    for (const QString &covered : model.covers) {
        names << foldedName(covered);
        if (covered.indexOf('-') == 2)
            names << foldedName(covered.mid(3));
    }
    names.removeAll(QString());
    return names;
}

// What follows a hyphen or a space is a bundle, a colour or a revision: "V422-AVT", "X464UN-2".
QStringList stemsOf(const QString &name)
{
    QStringList stems{foldedName(name)};
    for (qsizetype end = 1; end < std::min(name.size(), maxTypedName); ++end) {
        if (!name[end].isLetterOrNumber())
            stems << foldedName(name.left(end));
    }
    return stems;
}

// Any other letters that are joined to a name make another model: a V554Q is no V554, and a PA803UL no PA803U.
bool isMarketCode(const QString &letters, ModelKind kind)
{
    static const QStringList plasmas{"a", "g", "j", "w", "ha", "hg", "hj", "hw"};
    static const QStringList projectors{"g", "j", "jd", "jl", "jn"};
    static const QStringList panels{"avt", "avt2", "avt3", "drd", "pc"};
    const QStringList &codes = kind == ModelKind::Plasma ? plasmas : kind == ModelKind::Projector ? projectors : panels;
    return letters.isEmpty() || codes.contains(letters);
}

int editDistance(const QString &a, const QString &b)
{
    std::vector<int> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const QChar c : a) {
        int diagonal = row[0]++;
        for (qsizetype j = 0; j < b.size(); ++j) {
            const int best = std::min({row[j] + 1, row[j + 1] + 1, diagonal + (c == b[j] ? 0 : 1)});
            diagonal = std::exchange(row[j + 1], best);
        }
    }
    return row.back();
}

QStringList nearIds(const QList<ModelPtr> &models, const QString &folded)
{
    QList<std::pair<int, QString>> similar;
    for (const ModelPtr &model : models) {
        const QString wanted = bareName(folded, *model);
        int best = INT_MAX;
        for (const QString &name : bareNames(*model)) {
            // With a bundle or a product line around it: "P403-AVT", "LCD-V422".
            const bool inside = name.size() >= 4 && wanted.contains(name);
            const bool begun = wanted.size() >= 3 && name.contains(wanted);
            best = std::min(best, inside ? -int(name.size()) : (begun ? 1 : editDistance(wanted, name)));
        }
        if (best <= 2)
            similar.emplaceBack(best, model->id);
    }
    std::sort(similar.begin(), similar.end());
    QStringList ids;
    for (const auto &entry : similar.mid(0, 3))
        ids << entry.second;
    return ids;
}

} // namespace

Result<ModelPtr> Catalog::find(const QString &name) const
{
    const QString folded = foldedName(name);
    for (const ModelPtr &model : m_byPriority) {
        if (model->id == name)
            return model;
    }
    for (auto broken = m_faultsById.begin(); broken != m_faultsById.end(); ++broken) {
        if (foldedName(broken.key()) != folded)
            continue;
        QStringList lines{tr("The model \"%1\" cannot be used until its file is mended.").arg(printable(name))};
        for (const ModelFault &fault : broken->mid(0, 20))
            lines << fault.toString();
        return Error{lines.join('\n')};
    }
    for (const ModelPtr &model : m_byPriority) {
        if (bareNames(*model).contains(bareName(folded, *model)))
            return model;
    }

    const QString unknown = tr("There is no model \"%1\".").arg(printable(name.left(maxTypedName)));
    const QStringList similar = nearIds(m_models, folded);
    if (similar.isEmpty())
        return Error{unknown + ' ' + tr("\"mullionctl models\" lists them, with a generic one for each protocol.")};
    return Error{unknown + ' ' + tr("Did you mean %1?").arg(similar.join(tr(" or ")))};
}

ModelPtr Catalog::match(const QString &protocol, const QString &reportedName) const
{
    const QStringList stems = stemsOf(reportedName);
    ModelPtr best = generic(protocol);
    qsizetype longest = 0;
    for (const ModelPtr &model : m_byPriority) {
        if (model->protocol != protocol || model->generic)
            continue;
        const QStringList names = bareNames(*model);
        for (const QString &stem : stems) {
            const QString reported = bareName(stem, *model);
            for (const QString &name : names) {
                if (name.size() > longest && reported.startsWith(name)
                    && isMarketCode(reported.mid(name.size()), model->kind)) {
                    best = model;
                    longest = name.size();
                }
            }
        }
    }
    return best;
}

} // namespace mullion
