#include "core/capability/catalog.h"

#include "core/base/text.h"
#include "core/base/userfolders.h"
#include "core/capability/modelfile.h"

#include <QDir>
#include <QJsonDocument>

namespace mullion {
namespace {

constexpr int maxExtendsDepth = 8;

struct CatalogEntry
{
    ModelFile file;
    /// The entry with the same id in an earlier folder, or -1.
    qsizetype replaces = -1;
    bool resolved = false;
    bool isFamily = false;
    /// It and all that it extends are part of the program. The tests check those, so that no start need do so.
    bool isBuiltIn = false;
    /// How many files lie under this one.
    int depth = 0;
    /// Null when the file has a fault.
    ModelPtr model;
};

ModelFile readBuiltIn(const QString &path)
{
    QFile file(path);
    ModelFile model;
    model.path = path;
    if (file.open(QIODevice::ReadOnly))
        model.json = QJsonDocument::fromJson(file.readAll()).object();
    model.id = model.json.value(u"id").toString();
    model.extends = model.json.value(u"extends").toString();
    return model;
}

/// Reads files, and joins each to the one it extends.
class CatalogLoader
{
    Q_DECLARE_TR_FUNCTIONS(Catalog)

public:
    std::vector<CatalogEntry> entries;
    /// The entry that counts for each id.
    QHash<QString, qsizetype> latest;

    void readFolder(const QString &folder)
    {
        if (folder.isEmpty())
            return;
        const auto first = qsizetype(entries.size());
        const QDir dir(folder);
        for (const QString &name : dir.entryList({"*.json"}, QDir::Files, QDir::Name)) {
            CatalogEntry entry;
            entry.isBuiltIn = folder == Catalog::shippedFolder();
            entry.file =
                entry.isBuiltIn ? readBuiltIn(dir.filePath(name)) : ModelFile::read(dir.filePath(name), schema());
            entry.replaces = latest.value(entry.file.id, -1);
            if (entry.replaces >= first) {
                entry.file.faults.append(
                    {entry.file.path, "id",
                     tr("is also the id of %1")
                         .arg(printable(QFileInfo(entries[entry.replaces].file.path).fileName()))});
            }
            latest.insert(entry.file.id, qsizetype(entries.size()));
            entries.push_back(std::move(entry));
        }
    }

    void resolve(qsizetype index, const ProtocolCheck &check)
    {
        // Walks down to a file that is known, then builds back up, so that no chain can exhaust the stack.
        QList<qsizetype> chain;
        for (qsizetype at = index; at >= 0 && !entries[at].resolved; at = parentOf(at)) {
            if (const qsizetype start = chain.indexOf(at); start >= 0) {
                for (const qsizetype member : chain.mid(start))
                    addExtendsFault(entries[member], tr("leads back to this file through \"%1\""));
                break;
            }
            chain << at;
        }
        while (!chain.isEmpty())
            build(chain.takeLast(), check);
    }

private:
    JsonSchema &schema() { return m_schema ? *m_schema : m_schema.emplace("model"); }

    qsizetype parentOf(qsizetype index) const
    {
        const CatalogEntry &entry = entries[index];
        if (entry.file.extends.isEmpty() || !entry.file.faults.isEmpty())
            return -1;
        return entry.file.extends == entry.file.id ? entry.replaces : latest.value(entry.file.extends, -1);
    }

    static void addExtendsFault(CatalogEntry &entry, const QString &message)
    {
        entry.file.faults.append({entry.file.path, "extends", message.arg(entry.file.extends)});
    }

    // Starts `model` from the file that the entry extends.
    void inherit(qsizetype index, Model &model)
    {
        CatalogEntry &entry = entries[index];
        const qsizetype parentIndex = parentOf(index);
        if (parentIndex < 0) {
            addExtendsFault(entry, tr("names \"%1\", and no other model file has that id"));
            return;
        }
        const CatalogEntry &parent = entries[parentIndex];
        entry.depth = parent.depth + 1;
        entry.isBuiltIn = entry.isBuiltIn && parent.isBuiltIn;
        entry.isFamily = parent.isFamily && parent.file.id == entry.file.id;
        if (!parent.model)
            addExtendsFault(entry, tr("names \"%1\", whose file has a fault"));
        else if (entry.depth > maxExtendsDepth)
            addExtendsFault(entry, tr("names \"%2\", which passes the limit of %1 files deep").arg(maxExtendsDepth));
        else
            model = *parent.model;
    }

    void build(qsizetype index, const ProtocolCheck &check)
    {
        CatalogEntry &entry = entries[index];
        QList<ModelFault> &faults = entry.file.faults;
        entry.resolved = true;
        Model model;
        if (faults.isEmpty() && !entry.file.extends.isEmpty())
            inherit(index, model);
        if (!faults.isEmpty())
            return;

        entry.isFamily = entry.file.json.value(u"abstract").toBool(entry.isFamily);
        faults = entry.file.applyTo(model);
        if (!entry.isBuiltIn)
            faults += checkMeaning(model, entry.isFamily);
        if (!entry.isBuiltIn && check && !model.protocol.isEmpty())
            faults += check(model);
        for (ModelFault &fault : faults)
            fault.file = entry.file.path;
        if (faults.isEmpty())
            entry.model = std::make_shared<const Model>(std::move(model));
    }

    std::optional<JsonSchema> m_schema;
};

} // namespace

QString ModelFault::toString() const
{
    const QString path = printable(QDir::toNativeSeparators(file));
    return field.isEmpty() ? QString("%1: %2").arg(path, message) : QString("%1: %2 %3.").arg(path, field, message);
}

Catalog Catalog::load(const QStringList &folders, const ProtocolCheck &check)
{
    CatalogLoader loader;
    for (const QString &folder : folders)
        loader.readFolder(folder);

    Catalog catalog;
    for (qsizetype i = 0; i < qsizetype(loader.entries.size()); ++i) {
        loader.resolve(i, check);
        const CatalogEntry &entry = loader.entries[i];
        catalog.m_faults += entry.file.faults;
        if (!entry.model)
            catalog.m_faultsById[entry.file.id] += entry.file.faults;
        if (!entry.model || entry.isFamily || loader.latest.value(entry.file.id) != i)
            continue;
        catalog.m_byPriority.prepend(entry.model);
        if (entry.model->generic)
            catalog.m_generics.insert(entry.model->protocol, entry.model);
    }
    if (!catalog.m_faults.isEmpty() && folders.size() > 1) {
        auto generics = load(folders.mid(0, 1), check).m_generics;
        generics.insert(catalog.m_generics);
        catalog.m_generics = generics;
    }

    catalog.m_models = catalog.m_byPriority;
    std::sort(catalog.m_models.begin(), catalog.m_models.end(), [](const ModelPtr &a, const ModelPtr &b) {
        return std::tie(a->maker, a->kind, a->generic, a->name, a->id)
            < std::tie(b->maker, b->kind, b->generic, b->name, b->id);
    });
    return catalog;
}

QString Catalog::shippedFolder()
{
    return QStringLiteral(":/mullion/models");
}

QString Catalog::userFolder()
{
    if (!qEnvironmentVariableIsEmpty("MULLION_MODELS"))
        return qEnvironmentVariable("MULLION_MODELS");
    return userDataFolder() + "/models";
}

ModelPtr Catalog::generic(const QString &protocol) const
{
    return m_generics.value(protocol);
}

} // namespace mullion
