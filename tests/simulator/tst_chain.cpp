#include "core/simulator/chain.h"
#include "tests/simulator/rig.h"

#include <QSerialPort>

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

class SimChainTest : public QObject
{
    Q_OBJECT

private slots:
    void badOptions()
    {
        Chain unknown({"nec-none"});
        QVERIFY(!unknown.listenTcp());
        QVERIFY(unknown.errorString().contains("nec-none"));
        QVERIFY(Chain({"nec-v422", {101}}).errorString().contains("1 to 100"));
    }

    void serialsDifferYetRepeat()
    {
        const ChainOptions options{"nec-v422", {1, 2}};
        const auto serials = [&options] {
            const Chain first(options);
            const Chain second(options);
            return QStringList{first.unit(1)->serial(), first.unit(2)->serial(), second.unit(1)->serial()};
        };
        QCOMPARE(serials().removeDuplicates(), 0);
        QCOMPARE(serials(), serials());
    }

    void tcpComesAndGoes()
    {
        Chain chain({.model = "nec-v422", .singleClient = true});
        QVERIFY(chain.listenTcp());
        QTcpSocket socket;
        QVERIFY(connects(socket, chain) && answersPower(socket));
        QCOMPARE(chain.received(), Frames{lcdReadPower});
        QTcpSocket second;
        second.connectToHost(QHostAddress::LocalHost, chain.tcpPort());
        QVERIFY(closes(second));
        socket.abort();
        QVERIFY(connects(socket, chain) && answersPower(socket));

        chain.hangUp();
        QVERIFY(closes(socket));
        const QString endpoint = chain.endpoint();
        chain.unplug();
        QVERIFY(!connects(socket, chain));
        QVERIFY(chain.plugIn());
        QCOMPARE(chain.endpoint(), endpoint);
        QVERIFY(connects(socket, chain) && answersPower(socket));
    }

    void inAWorkerThread()
    {
        QThread thread;
        auto *chain = new Chain({"nec-un552s", {1}, Timing::Real});
        QVERIFY(chain->listenTcp());
        chain->moveToThread(&thread);
        connect(&thread, &QThread::finished, chain, &QObject::deleteLater);
        thread.start();
        const auto stop = qScopeGuard([&thread] {
            thread.quit();
            thread.wait();
        });
        QTcpSocket socket;
        QVERIFY(connects(socket, *chain) && answersPower(socket));
        chain->hangUp();
        QVERIFY(closes(socket));
    }

    void ptyHearsOnlyItsOwnLineSettings()
    {
        Chain chain({"nec-v422"});
        if (!chain.openPty())
            QSKIP(qPrintable(chain.errorString()));
        QSerialPort port(chain.endpoint());
        for (const auto &[baud, parity] : {std::pair(38400, QSerialPort::NoParity), {9600, QSerialPort::OddParity}}) {
            QSerialPort wrong(chain.endpoint());
            wrong.setBaudRate(baud);
            wrong.setParity(parity);
            QVERIFY(wrong.open(QIODevice::ReadWrite));
            wrong.write(lcdRequest('A', "0C"));
            QVERIFY(waitUntil([&] { return chain.misheardCount() == (baud == 9600 ? 2 : 1); }));
        }
        for (int visit = 0; visit < 3; ++visit) {
            QVERIFY(port.open(QIODevice::ReadWrite) && answersPower(port));
            port.close();
        }
        QCOMPARE(chain.received(), Frames(3, lcdReadPower));
        chain.unplug();
        QVERIFY(!port.open(QIODevice::ReadWrite));
        QVERIFY(chain.plugIn());
        QVERIFY(port.open(QIODevice::ReadWrite) && answersPower(port));
    }

    void programListensAndQuits()
    {
        QProcess program;
        program.start(MULLION_BIN_DIR "/mullion-sim", {"--model", "nec-v422", "--id", "1-3", "--tcp", "0"});
        QVERIFY(waitUntil([&] { return program.canReadLine(); }));
        const QByteArray line = program.readLine().trimmed();
        QVERIFY(line.startsWith("listening 127.0.0.1:"));
        QTcpSocket socket;
        socket.connectToHost(QHostAddress::LocalHost, line.split(':').last().toUShort());
        QVERIFY(answersPower(socket));
#ifdef Q_OS_UNIX
        program.terminate();
        QVERIFY(program.waitForFinished(60'000));
        QCOMPARE(program.exitStatus(), QProcess::NormalExit);
        QCOMPARE(program.exitCode(), 0);
#endif
    }

    void programRefusesBadUsage()
    {
        for (const QString words :
             {"--tcp 0", "--model x --tcp 0", "--model nec-v422", "--model nec-v422 --tcp 0 --pty",
              "--model nec-v422 --tcp 0 --id 3-1", "--model nec-v422 --tcp 0 --fault late:2", "--bogus"}) {
            QProcess program;
            program.start(MULLION_BIN_DIR "/mullion-sim", words.split(' '));
            QVERIFY(program.waitForFinished(60'000));
            QCOMPARE(program.exitCode(), 2);
            QVERIFY(program.readAllStandardError().startsWith("mullion-sim: "));
        }
    }

private:
    static bool connects(QTcpSocket &socket, const Chain &chain)
    {
        socket.connectToHost(QHostAddress::LocalHost, chain.tcpPort());
        return socket.waitForConnected(60'000);
    }

    static bool closes(const QTcpSocket &socket)
    {
        return waitUntil([&socket] { return socket.state() == QAbstractSocket::UnconnectedState; });
    }

    static bool answersPower(QIODevice &device)
    {
        device.write(lcdReadPower);
        return waitUntil([&device] { return device.bytesAvailable() >= lcdPowerIsOn.size(); })
            && device.readAll() == lcdPowerIsOn;
    }
};

MULLION_TEST(SimChainTest)
#include "tst_chain.moc"
