#include "tests/protocol/script.h"

#include "core/base/text.h"

#include <numeric>

namespace mullion::test {
namespace {

Task<Reply> readyReply(Reply reply)
{
    co_return reply;
}

} // namespace

Script::Script(const QString &model, std::optional<Address> address)
{
    static const Catalog catalog = loadCatalog({Catalog::shippedFolder()});
    m_peer->model = *catalog.find(model);
    m_peer->protocol = findProtocol(m_peer->model->protocol);
    m_peer->address = address.value_or(protocol().traits().defaultAddress);
}

const Control &Script::control(const QString &id) const
{
    const Control *found = m_peer->model->control(id);
    if (!found)
        qFatal("No control %s", qPrintable(id));
    return *found;
}

Channel Script::channel()
{
    return {m_peer, [this](const Request &request) { return readyReply(exchange(request)); }};
}

Reply Script::exchange(const Request &request)
{
    sent << request;
    if (m_replies.isEmpty() && failure)
        return *failure;
    if (request.expect != Expect::Nothing && !m_replies.isEmpty()) {
        for (const QByteArray &frame : framesIn(protocol(), {m_replies.takeFirst()})) {
            if (request.match(frame) == Match::Other)
                continue;
            if (request.onFrame)
                request.onFrame(frame);
            return frame;
        }
    }
    return Failure{request.expect == Expect::Reply ? Status::Timeout : Status::Unconfirmed, "silence"};
}

Answer<QList<Reading>> Script::read(const QString &id)
{
    return await(protocol().read(channel(), &control(id)));
}

QString Script::get(const QString &id)
{
    const auto readings = read(id);
    return readings ? control(id).spell(control(id).fromReport(readings->first().raw))
                    : nameOf(readings.error().status);
}

Answer<> Script::write(const QString &id, int code)
{
    return await(protocol().write(channel(), &control(id), code));
}

QString Script::set(const QString &id, const QString &value)
{
    const auto parsed = control(id).parse(value);
    if (!parsed)
        return parsed.message();
    const Answer<> answer = write(id, parsed->raw);
    return nameOf(answer ? Status::Accepted : answer.error().status);
}

Answer<Identity> Script::identify()
{
    return await(protocol().identify(channel()));
}

Answer<Health> Script::health()
{
    return await(protocol().feature<HealthFeature>(*m_peer->model)->read(channel()));
}

QString Script::takeSent()
{
    QStringList frames;
    for (const Request &request : std::exchange(sent, {}))
        frames << hexText(request.frame);
    return frames.join(" | ");
}

QByteArrayList framesIn(const Protocol &protocol, const QByteArrayList &pieces)
{
    QByteArrayList frames;
    QByteArray buffer;
    for (const QByteArray &piece : pieces) {
        buffer += piece;
        for (Scan scan = protocol.scan(buffer); scan.kind != Scan::Kind::NeedMore; scan = protocol.scan(buffer)) {
            if (scan.size <= 0 || scan.size > buffer.size())
                qFatal("scan() gave a size outside %s", qPrintable(hexText(buffer)));
            if (scan.kind == Scan::Kind::Frame)
                frames << buffer.left(scan.size);
            buffer.remove(0, scan.size);
        }
        if (buffer.size() >= 264)
            qFatal("scan() waits for more than the longest frame");
    }
    return frames;
}

QByteArray summed(const char *bytes)
{
    const QByteArray frame = hex(bytes);
    return frame + char(std::accumulate(frame.begin(), frame.end(), 0));
}

} // namespace mullion::test
