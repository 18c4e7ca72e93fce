#include "ui/widgets/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace mullion {
namespace {

class TintedIconEngine : public QIconEngine
{
public:
    TintedIconEngine(QString name, Tone tone)
        : m_name(std::move(name))
        , m_tone(tone)
    {
    }

    QIconEngine *clone() const override { return new TintedIconEngine(m_name, m_tone); }

    void paint(QPainter *painter, const QRect &rect, QIcon::Mode mode, QIcon::State state) override
    {
        const int side = std::min(rect.width(), rect.height());
        QRect square(0, 0, side, side);
        square.moveCenter(rect.center());
        painter->drawPixmap(square, pixmap(square.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize &size, QIcon::Mode mode, QIcon::State) override
    {
        const QPalette palette = QApplication::palette();
        QColor colour = colourOf(m_tone, palette);
        if (mode == QIcon::Disabled)
            colour = blend(palette.color(QPalette::Window), palette.color(QPalette::WindowText), 0.35);
        else if (mode == QIcon::Selected)
            colour = palette.color(QPalette::HighlightedText);

        const QString key = m_name + colour.name() + QString::number(size.width());
        QPixmap result;
        if (size.isEmpty() || QPixmapCache::find(key, &result))
            return result;
        result = QPixmap(size);
        result.fill(Qt::transparent);
        QFile file(":/mullion/icons/" + m_name + ".svg");
        if (file.open(QIODevice::ReadOnly)) {
            QPainter painter(&result);
            QSvgRenderer(file.readAll().replace("currentColor", colour.name().toLatin1())).render(&painter);
        }
        QPixmapCache::insert(key, result);
        return result;
    }

private:
    QString m_name;
    Tone m_tone;
};

} // namespace

bool isDark(const QPalette &palette)
{
    return palette.color(QPalette::Window).lightness() < 128;
}

QColor colourOf(Tone tone, const QPalette &palette)
{
    const bool dark = isDark(palette);
    const QColor text = palette.color(QPalette::Active, QPalette::WindowText);
    switch (tone) {
    case Tone::Dim:
        return blend(palette.color(QPalette::Window), text, 0.62);
    case Tone::Good:
        return dark ? QColor(0x62, 0xd0, 0x8a) : QColor(0x16, 0x78, 0x3c);
    case Tone::Busy:
        return dark ? QColor(0x78, 0xb8, 0xf8) : QColor(0x17, 0x62, 0xb8);
    case Tone::Warning:
        return dark ? QColor(0xf2, 0xb5, 0x44) : QColor(0x96, 0x5a, 0x00);
    case Tone::Bad:
        return dark ? QColor(0xff, 0x8a, 0x80) : QColor(0xbd, 0x24, 0x20);
    case Tone::Plain:
        break;
    }
    return text;
}

void mendPlaceholderColour()
{
    const QPalette system = QGuiApplication::palette();
    if (!isDark(system) || system.color(QPalette::PlaceholderText).lightness() > 100)
        return;
    QPalette mended;
    mended.setColor(QPalette::PlaceholderText, QColor(140, 140, 140));
    QGuiApplication::setPalette(mended);
}

QColor blend(const QColor &from, const QColor &to, double share)
{
    const auto mix = [share](int a, int b) { return qRound(a + (b - a) * share); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

QIcon icon(const QString &name, Tone tone)
{
    return QIcon(new TintedIconEngine(name, tone));
}

QIcon applicationIcon()
{
    return icon("mullion");
}

Badge badgeOf(Status status)
{
    if (status == Status::Confirmed)
        return {"check", Tone::Good};
    if (status == Status::Accepted)
        return {"sent", Tone::Dim};
    if (status == Status::Unconfirmed)
        return {"sent", Tone::Warning};
    return status == Status::Cancelled ? Badge{"close", Tone::Dim} : Badge{"failed", Tone::Bad};
}

Badge badgeOf(ValueStatus status)
{
    switch (status) {
    case ValueStatus::Pending:
        return {"pending", Tone::Busy};
    case ValueStatus::Confirmed:
        return badgeOf(Status::Confirmed);
    case ValueStatus::Accepted:
        return badgeOf(Status::Accepted);
    case ValueStatus::Unconfirmed:
        return badgeOf(Status::Unconfirmed);
    case ValueStatus::Failed:
        return badgeOf(Status::Refused);
    case ValueStatus::Stale:
        return {"history", Tone::Warning};
    case ValueStatus::Unknown:
    case ValueStatus::Unavailable:
        break;
    }
    return {"unknown", Tone::Dim};
}

Badge badgeOf(Tone tone)
{
    static const QMap<Tone, QString> names{
        {Tone::Good, "check"}, {Tone::Busy, "pending"}, {Tone::Warning, "warning"}, {Tone::Bad, "failed"}};
    return {names.value(tone, "info"), tone};
}

QFont scaledFont(QFont font, double factor, bool bold)
{
    if (font.pointSizeF() > 0)
        font.setPointSizeF(font.pointSizeF() * factor);
    else
        font.setPixelSize(qRound(font.pixelSize() * factor));
    font.setBold(bold);
    return font;
}

} // namespace mullion
