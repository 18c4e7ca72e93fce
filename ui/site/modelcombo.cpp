#include "ui/site/modelcombo.h"

#include "core/base/text.h"
#include "ui/widgets/theme.h"

#include <QCompleter>
#include <QLineEdit>
#include <QStandardItemModel>

#include <set>

namespace mullion {

ModelCombo::ModelCombo(const Catalog &catalog, QWidget *parent)
    : QComboBox(parent)
    , m_catalog(catalog)
{
    QMap<QString, std::set<std::tuple<bool, QString, QString>>> byMaker;
    for (const ModelPtr &model : catalog.models()) {
        byMaker[model->maker].emplace(!model->generic, printable(model->name), model->id);
        for (const QString &covered : model->covers)
            byMaker[model->maker].emplace(!model->generic, printable(model->maker + ' ' + covered), model->id);
    }
    // With all of the general models on top, the list opens on every maker.
    const auto addHeading = [this](const QString &text) {
        addItem(text);
        QStandardItem *heading = static_cast<QStandardItemModel *>(model())->item(count() - 1);
        heading->setFlags(Qt::NoItemFlags);
        heading->setFont(scaledFont(font(), 1, true));
    };
    for (const bool named : {false, true}) {
        if (!named)
            addHeading(tr("If the model is not listed"));
        for (auto maker = byMaker.cbegin(); maker != byMaker.cend(); ++maker) {
            if (named && std::get<0>(*maker->rbegin()))
                addHeading(printable(maker.key()));
            for (const auto &[isNamed, name, id] : *maker) {
                if (isNamed == named)
                    addItem(name, id);
            }
        }
    }

    setAccessibleName(tr("Model"));
    setEditable(true);
    setInsertPolicy(QComboBox::NoInsert);
    setMaxVisibleItems(18);
    lineEdit()->setPlaceholderText(tr("Type the model as on its label"));
    completer()->setFilterMode(Qt::MatchContains);
    completer()->setCompletionMode(QCompleter::PopupCompletion);
}

Result<ModelPtr> ModelCombo::chosen() const
{
    if (currentText().trimmed().isEmpty())
        return Error{tr("Choose a model.")};
    const int listed = findText(currentText());
    return m_catalog.find(itemData(listed).isValid() ? itemData(listed).toString() : currentText());
}

void ModelCombo::choose(const ModelPtr &model, const QString &reportedName)
{
    int exact = findText(model->maker + ' ' + reportedName, Qt::MatchFixedString);
    // Displays leave out a series prefix such as "NP-".
    if (exact < 0)
        exact = findText('-' + reportedName, Qt::MatchEndsWith);
    setCurrentIndex(exact >= 0 && itemData(exact) == model->id ? exact : findText(printable(model->name)));
}

} // namespace mullion
