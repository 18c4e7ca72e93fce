#pragma once

#include "tests/support/rig.h"

#include <QProcess>
#include <QTcpSocket>

namespace mullion::bench {

/// The simulator's time to answer, in seconds.
constexpr double answerTime = 0.150;

/// Seconds for bytes at 9600 baud, 8N1.
constexpr double wireTime(qsizetype bytes)
{
    return double(bytes) * 10 / 9600;
}

/// Seconds for one request and its reply, given the bytes of both.
constexpr double exchangeTime(qsizetype bytes)
{
    return answerTime + wireTime(bytes);
}

/// Sizes from NEC's manual: the request and its reply together.
constexpr int powerReadBytes = 15 + 27;
constexpr int powerWriteBytes = 21 + 23;
constexpr int parameterReadBytes = 15 + 27;
constexpr int parameterWriteBytes = 19 + 27;
constexpr int saveBytes = 13 + 15;

double secondsOf(const std::function<void()> &work);
void idle(double seconds);
/// As Linux accounts for them. The share is of one core, over the next seconds.
double peakMegabytes(qint64 process);
double processorShare(qint64 process, double seconds);

/// "1.25 s" or "3.1 ms".
QString timeText(double seconds);
/// One row of the table in docs/performance.md.
void printRow(const QString &work, const QString &floor, const QString &baseline, const QString &measured);

/// mullion-sim with real timing, in a process of its own so that it is not measured.
class Simulator
{
public:
    Simulator(const QString &model, int idsEach, int chains = 1, const QStringList &more = {});
    ~Simulator();
    Q_DISABLE_COPY_MOVE(Simulator)

    const QStringList &endpoints() const { return m_endpoints; }
    /// Every display of the first `chains` chains.
    Site site(int chains = -1) const;
    /// Saves that site, and gives the path.
    QString siteFile(int chains = -1) const;
    /// --host, --model and --id for the first chain.
    QStringList target() const;

private:
    QString m_model;
    int m_idsEach;
    QProcess m_process;
    QStringList m_endpoints;
    QTemporaryDir m_folder;
};

struct ProcessCost
{
    double seconds = 0;
    double peakMegabytes = 0;
};

/// Runs mullionctl from start to exit, and stops the benchmark if it fails. `openFiles` sets its hard limit.
ProcessCost runMullionctl(const QStringList &arguments, int openFiles = 0);

/// The baseline: a blocking client that sends one frame, waits for its reply, and only then goes on.
class PlainClient
{
public:
    explicit PlainClient(const QString &endpoint);
    void exchange(const QByteArray &frame);

    static QByteArray writeFrame(int id, const QString &control, const QString &typed);
    /// From the message as NEC's manual spells it: type 'A' and "01D6" read the power.
    static QByteArray frame(int id, char type, const QByteArray &message);

private:
    QTcpSocket m_socket;
};

} // namespace mullion::bench
