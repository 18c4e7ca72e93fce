#include "core/base/text.h"
#include "tests/protocol/script.h"

using namespace mullion;
using namespace mullion::test;

class ScanTest : public QObject
{
    Q_OBJECT

    const Protocol *m_protocol = nullptr;
    QByteArrayList m_frames;
    QRandomGenerator m_random;

    QByteArray anyFrame() { return m_frames.at(m_random.bounded(m_frames.size())); }

    // Half of it is bytes of real frames, which are the ones that can mislead.
    QByteArray noise(int size)
    {
        QByteArray bytes;
        while (bytes.size() < size)
            bytes +=
                m_random.bounded(2) == 0 ? anyFrame().mid(m_random.bounded(3), 5) : QByteArray(1, char(m_random()));
        return bytes;
    }

    QByteArrayList inPieces(const QByteArray &bytes)
    {
        QByteArrayList pieces;
        for (qsizetype at = 0; at < bytes.size(); at += pieces.last().size())
            pieces << bytes.mid(at, 1 + m_random.bounded(12));
        return pieces;
    }

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QStringList>("replies");
        QTest::newRow("nec-monitor")
            << "nec-monitor"
            << QStringList{
                   "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34 03 71 0D",
                   "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 31 03 74 0D",
                   "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D",
                   "01 30 30 41 42 30 34 02 42 45 03 01 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32 03 02 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 30 44 36 30 31 30 30 30 34 30 30 30 31 03 71 0D",
                   "01 30 30 41 46 31 32 02 30 30 30 30 36 30 30 30 30 30 38 30 30 30 31 31 03 0B 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 30 38 44 30 30 30 30 30 32 30 30 30 31 03 78 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 32 37 32 30 30 30 30 30 35 30 30 30 35 03 00 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 33 32 03 05 0D",
                   "01 30 30 41 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 35 30 03 03 0D",
                   "01 30 30 41 42 30 36 02 30 30 30 43 03 77 0D",
                   "01 30 30 41 42 30 45 02 34 45 30 33 31 41 35 45 31 37 37 30 03 04 0D",
                   "01 30 30 41 46 31 32 02 30 30 30 32 37 38 30 30 30 30 30 33 30 30 30 31 03 0A 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 32 37 39 30 30 46 46 46 46 30 30 33 32 03 0A 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 32 37 39 30 30 46 46 46 46 46 46 43 45 03 0D 0D",
                   "01 30 30 41 44 31 32 02 30 31 30 32 44 30 30 30 30 30 30 30 30 30 30 30 03 70 0D",
                   "01 30 30 41 42 30 45 02 43 33 31 36 33 31 33 32 33 33 33 34 03 04 0D",
                   "01 30 30 41 42 30 45 02 43 33 31 37 35 30 33 34 33 30 33 33 03 00 0D",
                   "01 30 30 41 42 31 32 02 43 42 30 32 30 30 30 30 52 31 2E 32 30 33 41 42 03 7D 0D",
                   "01 30 30 41 42 30 38 02 41 31 38 30 42 30 03 00 0D",
                   "01 30 30 41 42 31 34 02 43 33 31 31 31 38 30 39 31 43 30 36 30 44 32 44 30 30 03 01 0D",
                   "01 30 30 41 42 30 41 02 43 42 31 35 30 30 30 32 03 74 0D",
                   "01 30 30 41 42 31 34 02 43 42 31 35 30 32 30 30 30 30 30 37 30 33 45 38 30 31 03 78 0D",
                   "01 30 30 41 42 30 43 02 43 42 30 36 30 33 30 30 30 36 03 73 0D",
                   "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 30 39 03 0D 0D",
               };
        QTest::newRow("nec-plasma") << "nec-plasma"
                                    << QStringList{
                                           "1F 60 E0 88 00 E7",
                                           "3F 60 80 4E 00 6D",
                                           "3F 60 80 4F 00 6E",
                                           "3F 60 80 47 00 66",
                                           "3F 60 80 3F 00 5E",
                                           "7F 60 80 7F 02 05 01 E6",
                                           "7F 60 80 51 01 05 B6",
                                           "7F 60 80 13 01 01 74",
                                           "7F 60 80 88 01 01 E9",
                                           "7F 60 80 88 01 05 ED",
                                           "7F 60 80 3F 02 FF FF 9E",
                                           "7F 60 80 3F 02 FB FF 9A",
                                           "7F 60 80 17 0C 1F 27 80 04 02 25 1F 04 16 96 96 96 6E",
                                           "7F 60 80 41 01 01 A2",
                                           "7F 60 80 45 0C D8 00 28 FF 01 F0 34 E0 00 FF 01 03 B7",
                                           "3B 60 80 47 00 62",
                                       };
        QTest::newRow("nec-projector") << "nec-projector"
                                       << QStringList{
                                              "20 81 01 60 01 00 03",
                                              "22 00 01 40 00 63",
                                              "22 03 01 40 01 00 67",
                                              "22 03 01 40 01 FF 66",
                                              "A2 03 01 40 02 01 01 EA",
                                              "A3 10 01 40 02 02 0D 05",
                                              "23 10 01 40 02 00 00 76",
                                              "23 04 01 40 0D 02 3F 00 00 00 20 00 14 00 00 00 00 00 EA",
                                              "23 04 01 40 0D 02 1F 00 E0 FF 00 00 F6 FF 00 00 00 00 6A",
                                              "23 04 01 40 0D FF 00 00 00 00 00 00 00 00 00 00 00 00 74",
                                              "23 05 01 10 10 02 64 00 00 00 32 00 3C 00 05 00 01 00 01 00 00 24",
                                              "23 96 01 40 06 00 01 50 46 00 00 97",
                                              "20 BF 01 40 10 02 04 01 02 01 FF 01 00 00 00 00 00 00 00 00 00 3A",
                                              "20 85 01 40 10 00 00 00 01 00 05 00 00 00 00 00 00 00 00 00 00 FC",
                                              "20 88 01 40 0C 90 00 00 00 00 00 00 00 00 00 00 00 85",
                                              "20 BF 01 40 10 00 FF 16 56 32 36 30 58 00 00 00 00 01 10 00 00 9C",
                                          };
        QTest::newRow("prestigio") << "prestigio"
                                   << QStringList{
                                          "F7 01 01 01 FA 7F",
                                          "F7 04 20 64 7F 7F",
                                          "F7 04 01 FF FB 7F",
                                          "F7 01 01 00 0D 7F",
                                      };
    }

    void init()
    {
        QFETCH_GLOBAL(QString, id);
        QFETCH_GLOBAL(QStringList, replies);
        m_protocol = findProtocol(id);
        m_random.seed(7142);
        m_frames.clear();
        for (const QString &reply : replies)
            m_frames << hex(qPrintable(reply));
    }

    void findsFramesSplitAtEveryByte()
    {
        const QByteArray joined = m_frames.join();
        for (qsizetype at = 0; at <= joined.size(); ++at)
            QCOMPARE(framesIn(*m_protocol, {joined.left(at), joined.mid(at)}), m_frames);
    }

    void findsAFrameAfterAnyCutOffOne()
    {
        for (const QByteArray &first : std::as_const(m_frames)) {
            for (qsizetype size = 1; size < first.size(); ++size) {
                const QByteArray next = anyFrame();
                QCOMPARE(framesIn(*m_protocol, {first.left(size), next}), QByteArrayList{next});
            }
        }
    }

    void findsAFrameAfterAnyDamagedOne()
    {
        // Prestigio frames are not judged by their check byte.
        const bool keepsDamaged = m_protocol->traits().id == "prestigio";
        for (const QByteArray &first : std::as_const(m_frames)) {
            for (qsizetype bit = 0; bit < 8 * first.size(); ++bit) {
                QByteArray damaged = first;
                damaged[bit / 8] = char(damaged[bit / 8] ^ 1 << bit % 8);
                const QByteArrayList found = framesIn(*m_protocol, {damaged, first});
                QVERIFY2(found.endsWith(first) && (keepsDamaged || !found.contains(damaged)),
                         qPrintable(hexText(damaged)));
            }
        }
    }

    void regainsStepAfterNoise()
    {
        // Noise can by chance pass a one-byte check and take the start of the next frame, but not the one after.
        int firstLost = 0;
        for (int round = 0; round < 2000; ++round) {
            const QByteArrayList frames{anyFrame(), anyFrame()};
            const auto found = framesIn(*m_protocol, inPieces(noise(m_random.bounded(40)) + frames.join()));
            QVERIFY(found.endsWith(frames.last()));
            firstLost += found.contains(frames.first()) ? 0 : 1;
        }
        QVERIFY2(firstLost < 20, qPrintable(QString::number(firstLost)));
    }

    void isSafeOnAnyBytes()
    {
        const Peer peer{m_protocol, {}, Address::unit(1)};
        const Request request = m_protocol->fence(peer, 0);
        for (int round = 0; round < 3000; ++round) {
            const QByteArray bytes = noise(m_random.bounded(round % 100 == 0 ? 3000 : 30));
            for (const QByteArray &frame : framesIn(*m_protocol, inPieces(bytes)))
                QCOMPARE(m_protocol->scan(frame).size, frame.size());
            for (const Direction direction : {Direction::ToDisplay, Direction::FromDisplay}) {
                const QString text = m_protocol->describe(bytes, direction);
                QVERIFY(!text.isEmpty() && text == printable(text));
            }
            request.match(bytes);
            const auto sealed = m_protocol->seal(peer, bytes);
            QVERIFY(sealed ? sealed->startsWith(bytes) : !sealed.message().isEmpty());
        }
    }

    void describesEveryReply()
    {
        for (const QByteArray &frame : std::as_const(m_frames))
            QVERIFY(m_protocol->describe(frame, Direction::FromDisplay) != "not a valid frame");
    }
};

MULLION_TEST(ScanTest)
#include "tst_scan.moc"
