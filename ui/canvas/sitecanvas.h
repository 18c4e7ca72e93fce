#pragma once

#include "ui/canvas/sitelayout.h"

#include <QAbstractScrollArea>

namespace mullion {

class Workspace;

/// The whole site as screens with their live state. It paints only what is in view, so its size costs nothing.
class SiteCanvas : public QAbstractScrollArea
{
    Q_OBJECT

public:
    explicit SiteCanvas(Workspace &workspace, QWidget *parent = nullptr);

    /// In the viewport. Null if the display is not on the canvas.
    QRect tileRect(const QString &displayKey) const;

signals:
    /// A double click or Enter on a display.
    void activated();

protected:
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    bool viewportEvent(QEvent *event) override;

private:
    /// `tile` is -1 for the block's header.
    struct Spot
    {
        int block = -1;
        int tile = -1;
        bool operator==(const Spot &) const = default;
    };

    void reload();
    void relayout();
    void onSelectionChanged();
    void paintHeader(QPainter &painter, const SiteLayout::Block &block) const;
    Spot spotAt(const QPoint &viewportPoint) const;
    Spot spotOf(const QString &displayKey) const;
    QString keyAt(const Spot &spot) const;
    Spot neighbour(int key) const;
    void pick(const Spot &spot, Qt::KeyboardModifiers modifiers);
    void reveal(const Spot &spot);

    Workspace &m_workspace;
    QList<SiteSection> m_sections;
    SiteLayout m_layout;
    QSet<QString> m_selected;
    Spot m_cursor;
    bool m_usingKeys = false;
};

} // namespace mullion
