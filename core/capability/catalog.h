#pragma once

#include "core/capability/model.h"

#include <functional>

namespace mullion {

/// One thing wrong with a model file.
struct ModelFault
{
    QString file;
    /// Such as "controls.contrast.max". Empty when the whole file is at fault.
    QString field;
    QString message;

    QString toString() const;
};

/// The faults that only a model's protocol can see, such as a command it lacks. The catalog fills in `file`.
using ProtocolCheck = std::function<QList<ModelFault>(const Model &)>;

/// The models that can be used, read from folders of JSON files.
class Catalog
{
    Q_DECLARE_TR_FUNCTIONS(Catalog)

public:
    /// A file in a later folder replaces one with the same id in an earlier one.
    /// A file with a fault gives no model, and is named in faults().
    static Catalog load(const QStringList &folders, const ProtocolCheck &check);

    static QString shippedFolder();
    /// $MULLION_MODELS if set, else "mullion/models" in the user's data folder.
    static QString userFolder();

    /// Sorted by maker, kind and name; generic ones last in their kind.
    const QList<ModelPtr> &models() const { return m_models; }
    const QList<ModelFault> &faults() const { return m_faults; }

    /// By id, or by any name that a file covers, as typed ("NEC UN552S", "nec-p463") or as a display reports it.
    /// The error suggests near names, or gives the faults of the file that was meant.
    Result<ModelPtr> find(const QString &name) const;
    /// The model for a name that a display reported on `protocol`, else that protocol's generic one.
    ModelPtr match(const QString &protocol, const QString &reportedName) const;
    ModelPtr generic(const QString &protocol) const;

private:
    QList<ModelPtr> m_models;
    QList<ModelFault> m_faults;
    /// The same models, those of later folders first, for a name that two files cover.
    QList<ModelPtr> m_byPriority;
    /// Why each id that has a file has no model.
    QMap<QString, QList<ModelFault>> m_faultsById;
    /// By protocol. A fault in a user's file leaves the shipped one here.
    QMap<QString, ModelPtr> m_generics;
};

} // namespace mullion
