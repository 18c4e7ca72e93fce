#pragma once

#include "ui/wall/wallstep.h"

class QSpinBox;

namespace mullion {

class RowsLayout;

class MessageBar;
class StatusLabel;

/// Gives each display its part of the picture, or its whole picture back.
class TileStep : public WallStep
{
    Q_OBJECT

public:
    TileStep(WallSession &session, WallCanvas &canvas);
    void refresh() override;
    QStringList watched() const override { return tileStateControls() + tileExtras() << powerOnDelayControl; }

    /// Asks first.
    void separate();

private:
    void tile();
    void tileTheOtherWay();
    void refreshOptions();
    TileOptions options() const;
    void apply(const QString &what, const Result<QList<Assignment>> &plan, bool alwaysSave = false);
    void tileAutomatically();
    void followAutoTile(const QString &wallKey, const QStringList &tiles);

    RowsLayout *m_form;
    /// By control.
    QMap<QString, QComboBox *> m_extras;
    QMap<QString, QSpinBox *> m_sizes;
    /// Those that the user has changed. The others show what the displays hold.
    QSet<const QSpinBox *> m_chosenSizes;
    QComboBox *m_seams;
    QSpinBox *m_stagger;
    StatusLabel *m_status;
    MessageBar *m_obstacle;
    /// Asks for a look, where the protocol's sources disagree.
    MessageBar *m_look;
    QPushButton *m_tile;
    QPushButton *m_separate;
    QPushButton *m_auto;
};

} // namespace mullion
