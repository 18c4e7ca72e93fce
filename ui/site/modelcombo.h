#pragma once

#include "core/capability/catalog.h"

#include <QComboBox>

namespace mullion {

/// Lists every model by the names on their labels. Typing narrows the list.
class ModelCombo : public QComboBox
{
    Q_OBJECT

public:
    explicit ModelCombo(const Catalog &catalog, QWidget *parent = nullptr);

    Result<ModelPtr> chosen() const;
    /// Shows `reportedName` if that is one of the names that the model covers.
    void choose(const ModelPtr &model, const QString &reportedName = {});

private:
    const Catalog &m_catalog;
};

} // namespace mullion
