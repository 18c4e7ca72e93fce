#include "core/link/serialports.h"
#include "core/link/sharing/sharedline.h"
#include "tests/main/testmain.h"

using namespace mullion;
using namespace mullion::test;

class SerialPortsTest : public QObject
{
    Q_OBJECT

private slots:
    void cleanup() { setSerialPortSource({}); }

    void adaptersComeFirstAndNumbersCount()
    {
        setSerialPortSource([] {
            return QList<SerialPortEntry>{
                {"COM11"}, {"COM10", {}, "0403:6001:B"}, {"COM1"}, {"COM9", {}, "067b:2303:"}, {"COM2"}};
        });
        QStringList names;
        for (const SerialPortEntry &port : await(listSerialPorts()))
            names << port.device;
        QCOMPARE(names.join(' '), "COM9 COM10 COM1 COM2 COM11");
    }

    void everySpellingOfAComPortIsOneLine()
    {
        for (const char *typed : {"com12", "COM12:", R"(\\.\COM12)"}) {
            QCOMPARE(Endpoint::serial(typed).device, "COM12");
            QCOMPARE(lineNameOf(Endpoint::serial(typed)), lineNameOf(Endpoint::serial("COM12")));
        }
    }

    void anAdapterIsFoundOnTheOtherSystem_data()
    {
        QTest::addColumn<QString>("saved");
        QTest::addColumn<QString>("listed");
        QTest::addColumn<bool>("found");
        QTest::newRow("FTDI, on Windows") << "0403:6001:A600eFOB"
                                          << "0403:6001:A600EFOBA" << true;
        QTest::newRow("FTDI, on Linux") << "0403:6001:A600EFOBA"
                                        << "0403:6001:A600eFOB" << true;
        QTest::newRow("capitals") << "10c4:ea60:0a1b"
                                  << "10c4:ea60:0A1B" << true;
        QTest::newRow("its other port") << "0403:6010:FT12A"
                                        << "0403:6010:FT12B" << false;
        QTest::newRow("another make") << "10c4:ea60:001"
                                      << "10c4:ea60:001A" << false;
        QTest::newRow("no serial number") << "0403:6001:A"
                                          << "0403:6001:" << false;
        QTest::newRow("built in") << "10c4:ea60:001"
                                  << "" << false;
    }

    void anAdapterIsFoundOnTheOtherSystem()
    {
        QFETCH(QString, saved);
        QFETCH(QString, listed);
        QFETCH(bool, found);
        Endpoint endpoint = Endpoint::serial("before");
        endpoint.adapter = saved;
        const QList<SerialPortEntry> ports{{"now", {}, listed}};
        QCOMPARE(isAdapterMissing(endpoint, ports), !found);
        QCOMPARE(currentDevice(endpoint, ports), found ? "now" : "before");
    }
};

MULLION_TEST(SerialPortsTest)
#include "tst_serialports.moc"
