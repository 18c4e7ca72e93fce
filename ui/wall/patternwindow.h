#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

namespace mullion {

/// Test pictures for the computer's video output, drawn to cross the seams of a wall.
class PatternWindow : public QWidget
{
    Q_OBJECT

public:
    enum class Pattern { Grid, Numbers, White, LightGrey, MidGrey, DarkGrey, Black, Red, Green, Blue, Ramp, MovingBar };
    /// In the order of Pattern.
    static QStringList patternNames();

    explicit PatternWindow(QWidget *parent = nullptr);

    void setWallSize(const QSize &size);
    Pattern pattern() const { return m_pattern; }
    void setPattern(Pattern pattern);
    /// Fills that screen.
    void showOn(QScreen *screen);

signals:
    void patternChanged();

protected:
    void paintEvent(QPaintEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    void step(int by);
    QRectF tile(int column, int row) const;
    void paintGrid(QPainter &painter) const;
    void paintNumbers(QPainter &painter) const;
    void paintRamp(QPainter &painter) const;
    void paintHint(QPainter &painter) const;

    QSize m_wall{1, 1};
    Pattern m_pattern = Pattern::Grid;
    QTimer m_frames;
    /// Runs while the words on how to leave are shown.
    QTimer m_hint;
    QElapsedTimer m_clock;
};

} // namespace mullion
