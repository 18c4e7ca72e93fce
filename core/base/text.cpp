#include "core/base/text.h"

#include "core/base/codepage.h"

#include <QCoreApplication>
#include <QStringDecoder>

namespace mullion {
namespace {

struct TextMessages
{
    Q_DECLARE_TR_FUNCTIONS(Text)
};

// Our files are mostly ASCII, so UTF-16 without a mark shows as zeros in every other byte.
QStringConverter::Encoding unmarkedEncoding(const QByteArray &bytes)
{
    const qsizetype pairs = std::min<qsizetype>(bytes.size(), 512) / 2;
    qsizetype evenZeros = 0;
    qsizetype oddZeros = 0;
    for (qsizetype i = 0; i < pairs; ++i) {
        evenZeros += bytes[2 * i] == 0 ? 1 : 0;
        oddZeros += bytes[2 * i + 1] == 0 ? 1 : 0;
    }
    if (std::max(evenZeros, oddZeros) * 4 <= pairs)
        return QStringConverter::Utf8;
    return oddZeros > evenZeros ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

bool disturbsLayout(QChar c)
{
    const char16_t code = c.unicode();
    return c.category() == QChar::Other_Control || (code >= 0x2028 && code <= 0x202E)
        || (code >= 0x2066 && code <= 0x2069);
}

} // namespace

Result<QString> decodeText(const QByteArray &bytes, const QByteArray &fallbackEncoding)
{
    const auto encoding = QStringConverter::encodingForData(bytes).value_or(unmarkedEncoding(bytes));
    QStringDecoder decoder(encoding, QStringConverter::Flag::Stateless);
    QString text = decoder.decode(bytes);
    if (decoder.hasError()) {
        if (encoding != QStringConverter::Utf8 || fallbackEncoding.isEmpty()) {
            const qsizetype line = text.left(text.indexOf(QChar::ReplacementCharacter)).count('\n') + 1;
            return Error{
                TextMessages::tr("It is not valid UTF-8 or UTF-16 text (see line %1). Save it as UTF-8.").arg(line)};
        }
        const std::optional<QString> fallback = fromCodePage(bytes, fallbackEncoding);
        if (!fallback)
            return Error{TextMessages::tr("The encoding %1 is not known.").arg(QString::fromLatin1(fallbackEncoding))};
        text = *fallback;
    }
    if (text.contains(QChar::Null))
        return Error{TextMessages::tr("It is not a text file.")};
    while (text.startsWith(QChar::ByteOrderMark))
        text.remove(0, 1);
    return text;
}

QString printable(const QString &text)
{
    if (std::none_of(text.cbegin(), text.cend(), disturbsLayout))
        return text;
    QString result = text;
    std::replace_if(result.begin(), result.end(), disturbsLayout, QChar(QChar::ReplacementCharacter));
    return result;
}

QString printableLines(const QString &text)
{
    QStringList lines = text.split('\n');
    std::transform(lines.begin(), lines.end(), lines.begin(), printable);
    return lines.join('\n');
}

QString plainToolTip(const QString &text)
{
    return text.isEmpty() ? text : "<qt>" + printableLines(text).toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString hexText(QByteArrayView bytes)
{
    return QString::fromLatin1(bytes.toByteArray().toHex(' ').toUpper());
}

} // namespace mullion
