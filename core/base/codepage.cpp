#include "core/base/codepage.h"

#include <QMap>
#include <QRegularExpression>
#include <QStringDecoder>

#include <array>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#endif

namespace mullion {
namespace {

#ifdef Q_OS_WIN

UINT windowsCodePage(const QByteArray &name)
{
    static const QMap<QByteArray, UINT> named{{"shift_jis", 932}, {"gbk", 936},      {"euc-kr", 949},
                                              {"big5", 950},      {"koi8-r", 20866}, {"macintosh", 10000}};
    static const QRegularExpression numbered(R"(^(?:(?:windows-|cp|ibm)(\d{3,5})|iso-8859-(\d\d?))$)");
    const QRegularExpressionMatch match = numbered.match(QString::fromLatin1(name.toLower()));
    if (match.hasCaptured(2))
        return 28590 + match.captured(2).toUInt();
    return named.value(name.toLower(), match.captured(1).toUInt());
}

#endif

} // namespace

std::optional<QString> fromCodePage(const QByteArray &bytes, const QByteArray &name)
{
    if (QStringDecoder decoder(name.constData()); decoder.isValid())
        return decoder.decode(bytes);
#ifdef Q_OS_WIN
    // Qt knows code pages only through ICU, and is often built for Windows without it.
    if (const UINT page = windowsCodePage(name); page >= 100 && IsValidCodePage(page)) {
        std::wstring text(size_t(bytes.size()), 0);
        const int size = MultiByteToWideChar(page, 0, bytes.data(), int(bytes.size()), text.data(), int(text.size()));
        return QString::fromWCharArray(text.data(), size);
    }
#endif
    return std::nullopt;
}

bool isKnownCodePage(const QByteArray &name)
{
    return fromCodePage({}, name).has_value();
}

QByteArray consoleCodePage()
{
#ifdef Q_OS_WIN
    // GetOEMCP() would give the UTF-8 that our own manifest asks for.
    std::array<char, 8> number{};
    if (GetLocaleInfoA(LOCALE_SYSTEM_DEFAULT, LOCALE_IDEFAULTCODEPAGE, number.data(), int(number.size())) > 0)
        return "cp" + QByteArray(number.data());
#endif
    return "ISO-8859-1";
}

} // namespace mullion
