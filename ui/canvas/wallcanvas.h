#pragma once

#include "core/device/display.h"
#include "core/reports/diagram/diagram.h"
#include "ui/canvas/canvaslayout.h"
#include "ui/widgets/theme.h"
#include "ui/workspace/sitepass.h"

#include <QAbstractScrollArea>

namespace mullion {

class Workspace;

/// Displays as screens, with their live state and the window's selection. It paints only what is in view.
class WallCanvas : public QAbstractScrollArea
{
    Q_OBJECT

public:
    enum class Scope {
        /// Every wall and group, each under a heading.
        Site,
        /// The wall that showWall() names, as large as there is room for.
        OneWall,
    };

    struct Mark
    {
        /// Busy points at the tile.
        Tone tone = Tone::Plain;
        QString text;
        /// In place of `text`: lines of numbers, each in ways of saying it from the longest to the shortest.
        QList<QStringList> readings = {};
    };

    /// What a page lays over the state of one wall.
    struct Layers
    {
        /// Layout: tiles can be dragged, and displays dropped.
        bool arranging = false;
        /// Layout: shown in place of the wall's own. A click then only emits pointed().
        std::optional<Displays> draft;
        /// Cabling: places that a line joins, in order.
        QList<int> cable;
        /// Values: a few words on some places.
        QHash<int, Mark> marks;
    };

    /// Holds a display's key.
    static constexpr const char *mimeType = "application/x-mullion-display";

    WallCanvas(Workspace &workspace, Scope scope, QWidget *parent = nullptr);

    void showWall(const QString &key);
    void setLayers(const Layers &layers);

    /// In the viewport. Null if the display is not on the canvas.
    QRect tileRect(const QString &displayKey) const { return viewRect(m_layout.spotOf(displayKey)); }
    /// The same for a place of the one wall.
    QRect tileRect(int place) const { return viewRect({0, place}); }
    /// The place that was last clicked or moved to.
    int cursorPlace() const { return m_cursor.tile; }

signals:
    /// A double click or Enter on a display.
    void activated();
    void pointed(int place);
    /// While arranging. The canvas does not change the site itself.
    void swapRequested(int from, int to);
    void displayDropped(int place, const QString &displayKey);

protected:
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

    // In wallcanvasinput.cpp.
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dragMoveEvent(QDragMoveEvent *event) override;
    void dragLeaveEvent(QDragLeaveEvent *event) override;
    void dropEvent(QDropEvent *event) override;
    bool viewportEvent(QEvent *event) override;

private:
    using Spot = CanvasLayout::Spot;

    void reload();
    void relayout();
    void followSelection();
    void repaintChanged();
    void reveal(const Spot &spot);
    void paintHeader(QPainter &painter, const CanvasLayout::Block &block) const;
    TileFace faceAt(const Spot &spot) const;
    /// With another display of its wall.
    bool sharesLink(const Spot &spot, const Display &display) const;
    DisplayPtr displayAt(const Spot &spot) const;
    /// Empty outside a wall.
    QString placeAt(const Spot &spot) const;
    Spot spotAt(const QPoint &viewportPoint) const;
    QRect viewRect(const Spot &spot) const;

    // In wallcanvasinput.cpp.
    void moveCursor(const Spot &spot);
    void pick(Spot spot, Qt::KeyboardModifiers modifiers);
    void step(const QPoint &direction, Qt::KeyboardModifiers modifiers);
    void requestSwap(int from, int to);
    void dragTo(const std::optional<QPoint> &point);

    Workspace &m_workspace;
    Scope m_scope;
    QString m_wallKey;
    QList<SiteSection> m_sections;
    CanvasLayout m_layout;
    Layers m_layers;
    Spot m_cursor;
    bool m_usingKeys = false;
    /// The place under the pressed button, and where that was pressed.
    int m_pressed = -1;
    QPoint m_pressedAt;
    /// Where the pointer is while something is dragged.
    std::optional<QPoint> m_dragAt;
    SitePass m_reload{m_workspace, [this] { reload(); }};
    SitePass m_repaint{m_workspace, [this] { viewport()->update(); }};
};

} // namespace mullion
