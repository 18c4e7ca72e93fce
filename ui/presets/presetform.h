#pragma once

#include "core/site/fleet.h"

#include <QScrollArea>

namespace mullion {

/// One field for each control that some displays share, showing what a preset holds for them. Sends nothing.
class PresetForm : public QScrollArea
{
    Q_OBJECT

public:
    explicit PresetForm(QWidget *parent = nullptr);

    void present(const Displays &displays, const QMap<QString, Settings> &settings);

signals:
    /// An empty value leaves the control as it is.
    void edited(const QString &control, const QString &value);

private:
    QWidget *choiceField(const Control &control, const QStringList &values);
    QWidget *rangeField(const Control &control, const Range &range, const QStringList &values);
};

} // namespace mullion
