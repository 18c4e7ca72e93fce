#include "core/link/endpoint.h"

#include "core/base/text.h"

#include <QFileInfo>
#include <QHostAddress>
#include <QRegularExpression>
#include <QStringBuilder>

namespace mullion {

Endpoint Endpoint::serial(const QString &device, int baud)
{
    static const QRegularExpression windowsPort(R"(^(?:\\\\\.\\)?com(\d+):?$)",
                                                QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = windowsPort.match(device.trimmed());
    Endpoint endpoint;
    endpoint.device = match.hasMatch() ? "COM" + match.captured(1) : device.trimmed();
    endpoint.baud = baud;
    return endpoint;
}

Result<Endpoint> Endpoint::parseHost(const QString &typed)
{
    static const QRegularExpression form(R"(^(?:\[([^\]]+)\]|([\w.-]{1,253}))(?::(.*))?$)",
                                         QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression numeric(R"(^[\d.]+$)");
    static const QRegularExpression dottedQuad(R"(^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$)");

    const QString text = typed.trimmed();
    Endpoint endpoint;
    if (text.count(':') > 1 && !text.startsWith('[') && !QHostAddress(text).isNull()) {
        endpoint.host = text;
        return endpoint;
    }
    const Error malformed{tr("\"%1\" is not a host name or address. Write it as 192.168.0.10 or 192.168.0.10:7142.")
                              .arg(printable(text.left(80)))};
    const QRegularExpressionMatch match = form.match(text);
    if (!match.hasMatch() || (match.hasCaptured(1) && QHostAddress(match.captured(1)).isNull()))
        return malformed;
    endpoint.host = match.captured(1) + match.captured(2);

    // Displays show 192.168.000.010, which a resolver would read as octal.
    if (numeric.match(endpoint.host).hasMatch()) {
        const QRegularExpressionMatch quad = dottedQuad.match(endpoint.host);
        QStringList parts;
        for (int i = 1; i <= 4 && quad.hasMatch() && quad.captured(i).toInt() <= 255; ++i)
            parts << QString::number(quad.captured(i).toInt());
        if (parts.size() != 4)
            return malformed;
        endpoint.host = parts.join('.');
    }
    if (match.hasCaptured(3)) {
        endpoint.tcpPort = match.captured(3).toUShort();
        if (endpoint.tcpPort == 0)
            return Error{tr("\"%1\" is not a TCP port from 1 to 65535.").arg(printable(match.captured(3).left(80)))};
    }
    return endpoint;
}

QString Endpoint::describe() const
{
    if (isSerial())
        return device;
    if (tcpPort == 0)
        return host;
    const QString port = QString::number(tcpPort);
    return host.contains(':') ? '[' + host + "]:" + port : QString(host % u':' % port);
}

QString Endpoint::identity() const
{
    if (!isSerial())
        return describe().toLower();
    const QString name = serial(device).device;
    const QString target = name.startsWith('/') ? QFileInfo(name).canonicalFilePath() : QString();
    return target.isEmpty() ? name : target;
}

Result<Endpoint> Endpoint::completed(const Model &model) const
{
    Endpoint result = *this;
    if (baud == 0)
        result.baud = model.baud;
    if (!isSerial() && tcpPort == 0)
        result.tcpPort = model.tcpPort;
    if (!isSerial() && result.tcpPort == 0) {
        return Error{tr("%1 has no LAN port of its own. Give the serial server's TCP port too, as in %2:4001.")
                         .arg(model.name, host)};
    }
    return result;
}

} // namespace mullion
