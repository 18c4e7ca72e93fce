#pragma once

#include "ui/wall/wallsession.h"

#include <QWidget>

namespace mullion {

/// One wall, as large as there is room for, with the live state of its displays.
class WallCanvas : public QWidget
{
    Q_OBJECT

public:
    struct Mark
    {
        Tone tone = Tone::Plain;
        QString text;
        /// For a small tile, in place of the tone's icon.
        QString brief = {};
    };

    /// What a step has the canvas show and allow.
    struct Look
    {
        /// Tiles can be dragged, and displays dropped.
        bool arranging = false;
        /// Places that a line joins, in order.
        QList<int> cable;
        /// A few words on some places.
        QHash<int, Mark> marks;
        /// Shown in place of the wall's own layout. A click then only emits pointed().
        std::optional<Displays> draft;
    };

    /// Holds a display's key.
    static constexpr const char *mimeType = "application/x-mullion-display";

    explicit WallCanvas(WallSession &session, QWidget *parent = nullptr);

    void setLook(const Look &look);
    QRect tileRect(int index) const;
    /// The place that was last clicked or moved to.
    int cursorPlace() const { return m_cursor; }

signals:
    void pointed(int index);
    /// A double click or Enter on a display.
    void activated();

protected:
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dragMoveEvent(QDragMoveEvent *event) override;
    void dragLeaveEvent(QDragLeaveEvent *event) override;
    void dropEvent(QDropEvent *event) override;
    bool event(QEvent *event) override;

private:
    const Displays &places() const { return m_look.draft ? *m_look.draft : m_session.wall().places; }
    int placeAt(const QPoint &point) const;
    void pick(int index, bool toggle);
    void swapPlaces(int from, int to);
    void paintCable(QPainter &painter) const;
    void paintCableArrows(QPainter &painter) const;
    void paintMark(QPainter &painter, const QRect &tile, const Mark &mark) const;

    WallSession &m_session;
    Look m_look;
    int m_cursor = 0;
    bool m_usingKeys = false;
    /// The place under the pressed button, and where that was pressed.
    int m_pressed = -1;
    QPoint m_pressedAt;
    /// Where the pointer is while something is dragged.
    std::optional<QPoint> m_dragAt;
};

} // namespace mullion
