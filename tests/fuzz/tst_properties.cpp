#include "tests/fuzz/targets.h"
#include "tests/main/testmain.h"

using namespace mullion::test;

/// The fuzz targets, on a fixed series of damaged inputs.
class PropertiesTest : public QObject
{
    Q_OBJECT

    static QByteArray damaged(QByteArray bytes, QRandomGenerator &random)
    {
        static const QByteArrayList awkward{"0",  "-1", "2147483647", "-2147483648", "1e99",    "null", "[]",
                                            "{}", "\"", "\"\"",       ",",           "\\u0000", "FF",   "\n"};
        for (int edits = 1 + random.bounded(3); edits > 0 && !bytes.isEmpty(); --edits) {
            const int at = random.bounded(int(bytes.size()));
            const int length = 1 + random.bounded(6);
            switch (random.bounded(6)) {
            case 0:
                bytes.remove(at, length);
                break;
            case 1:
                bytes.insert(at, bytes.mid(random.bounded(int(bytes.size())), 8 * length));
                break;
            case 2:
                bytes.replace(at, length, awkward[random.bounded(int(awkward.size()))]);
                break;
            case 3:
                bytes[at] = "0123456789ABCDEF"[random.bounded(16)];
                break;
            default:
                bytes[at] = char(random.bounded(256));
            }
        }
        return bytes;
    }

private slots:
    void readersKeepTheirPromises_data()
    {
        QTest::addColumn<QString>("target");
        for (const QString &name : fuzzTargets().keys())
            QTest::newRow(qPrintable(name)) << name;
    }

    void readersKeepTheirPromises()
    {
        QFETCH(QString, target);
        const FuzzTarget run = fuzzTargets().value(target);
        const QByteArrayList seeds = fuzzSeeds(target);
        QVERIFY(!seeds.isEmpty());
        QRandomGenerator random(qEnvironmentVariableIntValue("MULLION_SEED"));
        for (int i = 0; i < 2000; ++i) {
            const QByteArray input = i < seeds.size() ? seeds[i] : damaged(seeds[i % seeds.size()], random);
            const QString broken = run(input);
            QVERIFY2(broken.isEmpty(), qPrintable(broken + " Input: " + input.toHex()));
        }
    }
};

MULLION_TEST(PropertiesTest)
#include "tst_properties.moc"
