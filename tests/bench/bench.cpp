#include "tests/bench/bench.h"

#include "core/protocol/registry.h"
#include "core/site/sitefile.h"

#include <numeric>

namespace mullion::bench {

double secondsOf(const std::function<void()> &work)
{
    const Clock::time_point start = Clock::now();
    work();
    return std::chrono::duration<double>(Clock::now() - start).count();
}

void idle(double seconds)
{
    QEventLoop loop;
    QTimer::singleShot(int(seconds * 1000), Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

static QByteArray accounts(qint64 process, const char *name)
{
    QFile file(QString("/proc/%1/%2").arg(process).arg(name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

double peakMegabytes(qint64 process)
{
    const QString status = QString::fromLatin1(accounts(process, "status"));
    return QRegularExpression(R"(VmHWM:\s*(\d+))").match(status).captured(1).toDouble() * 1024 / 1e6;
}

double processorShare(qint64 process, double seconds)
{
    const auto used = [process] {
        const QByteArrayList fields = accounts(process, "stat").split(' ');
        return (fields.value(13).toDouble() + fields.value(14).toDouble()) / 100;
    };
    const double before = used();
    idle(seconds);
    return (used() - before) / seconds;
}

QString timeText(double seconds)
{
    if (seconds >= 1)
        return QString::number(seconds, 'f', seconds < 10 ? 2 : 1) + " s";
    return QString::number(seconds * 1000, 'f', seconds < 0.01 ? 1 : 0) + " ms";
}

void printRow(const QString &work, const QString &floor, const QString &baseline, const QString &measured)
{
    const QStringList cells{work, floor, baseline, measured};
    std::printf("| %s |\n", qUtf8Printable(cells.join(" | ")));
    std::fflush(stdout);
}

Simulator::Simulator(const QString &model, int idsEach, int chains, const QStringList &more)
    : m_model(model)
    , m_idsEach(idsEach)
{
    m_process.start(MULLION_BIN_DIR "/mullion-sim",
                    QStringList{"--model", model, "--id", QString("1-%1").arg(idsEach), "--tcp", "0", "--timing",
                                "real", "--count", QString::number(chains)}
                        + more);
    while (m_endpoints.size() < chains) {
        if (m_process.canReadLine())
            m_endpoints << QString::fromUtf8(m_process.readLine()).trimmed().section(' ', 1);
        else if (!m_process.waitForReadyRead(60'000))
            qFatal("mullion-sim did not start: %s", m_process.readAllStandardError().constData());
    }
}

Simulator::~Simulator()
{
    m_process.kill();
    m_process.waitForFinished();
}

Site Simulator::site(int chains) const
{
    Site site;
    for (const QString &endpoint : m_endpoints.mid(0, chains)) {
        SiteLink link;
        link.key = endpoint;
        link.endpoint = *Endpoint::parseHost(endpoint);
        site.links << link;
        for (int id = 1; id <= m_idsEach; ++id) {
            SiteDisplay display;
            display.key = display.name = QString("Display %1").arg(site.displays.size() + 1);
            display.model = m_model;
            display.link = link.key;
            display.address =
                findProtocol(test::model(m_model)->protocol)->traits().maxId > 0 ? Address::unit(id) : Address();
            display.groups << QString("Floor %1").arg(site.displays.size() / 50 + 1);
            site.displays << display;
        }
    }
    return site;
}

QString Simulator::siteFile(int chains) const
{
    const QString path = m_folder.filePath("bench.mullion");
    if (const Result<> saved = SiteFile::save(site(chains), path); !saved)
        qFatal("%s", qPrintable(saved.message()));
    return path;
}

QStringList Simulator::target() const
{
    return {"--host", m_endpoints.first(), "--model", m_model, "--id", QString("1-%1").arg(m_idsEach)};
}

ProcessCost runMullionctl(const QStringList &arguments, int openFiles)
{
    const QString limit = openFiles > 0 ? QString("ulimit -n %1; ").arg(openFiles) : QString();
    QProcess process;
    process.setStandardOutputFile(QProcess::nullDevice());
    ProcessCost cost;
    cost.seconds = secondsOf([&] {
        process.start("sh",
                      QStringList{"-c", limit + R"(exec /usr/bin/time -f %M "$@")", "sh", MULLION_BIN_DIR "/mullionctl"}
                          + arguments);
        process.waitForFinished(-1);
    });
    const QByteArray errors = process.readAllStandardError().trimmed();
    if (process.exitCode() != 0)
        qFatal("mullionctl %s failed: %s", qPrintable(arguments.join(' ')), errors.constData());
    cost.peakMegabytes = errors.split('\n').last().toDouble() * 1024 / 1e6;
    return cost;
}

PlainClient::PlainClient(const QString &endpoint)
{
    m_socket.connectToHost(endpoint.section(':', 0, 0), endpoint.section(':', 1).toUShort());
    if (!m_socket.waitForConnected())
        qFatal("%s", qPrintable(m_socket.errorString()));
    m_socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);
}

void PlainClient::exchange(const QByteArray &frame)
{
    m_socket.write(frame);
    QByteArray reply;
    while (reply.size() < 7 || reply.size() < 9 + reply.mid(5, 2).toInt(nullptr, 16)) {
        if (!m_socket.waitForReadyRead(5000))
            qFatal("No reply to %s", frame.toHex().constData());
        reply += m_socket.readAll();
    }
}

QByteArray PlainClient::writeFrame(int id, const QString &control, const QString &typed)
{
    Peer peer;
    peer.model = test::model("nec-un552s");
    peer.protocol = findProtocol(peer.model->protocol);
    peer.address = Address::unit(id);
    const Control &written = *peer.model->control(control);
    return *peer.protocol->writeFrame(peer, written, written.parse(typed)->raw);
}

QByteArray PlainClient::frame(int id, char type, const QByteArray &message)
{
    const QByteArray length = QByteArray::number(message.size() + 2, 16).toUpper().rightJustified(2, '0');
    const QByteArray body = QByteArray("0") + char('A' + id - 1) + '0' + type + length + '\x02' + message + '\x03';
    return '\x01' + body + char(std::accumulate(body.begin(), body.end(), 0, std::bit_xor())) + '\r';
}

} // namespace mullion::bench
