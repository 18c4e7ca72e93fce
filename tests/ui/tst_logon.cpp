#include "tests/support/servers.h"
#include "tests/uisupport/console.h"
#include "ui/service/logonbox.h"

using namespace mullion;
using namespace mullion::test;

class LogOnTest : public QObject
{
    Q_OBJECT

    /// Not the Run key, from which the next log-on would start it.
    static QString storeIn(const Rig &rig)
    {
        return QSysInfo::kernelType() == u"winnt" ? R"(HKEY_CURRENT_USER\Software\Mullion tests\Run)" : rig.path("run");
    }

private slots:
    void theBoxAddsAndRemovesTheSitesEntry()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s");
        Console console(rig);
        QSettings entries(storeIn(rig), QSettings::NativeFormat);
        entries.clear();
        const Autostart autostart(storeIn(rig), rig.path("my programs/absent"));
        LogOnBox box(console.workspace, autostart);
        QVERIFY(box.isEnabled() && !box.isChecked());

        box.click();
        QVERIFY(waitUntil([&] { return box.isEnabled(); }) && box.isChecked());
        entries.sync();
        QCOMPARE(entries.allKeys().size(), 1);
        QVERIFY(entries.allKeys().first().startsWith("Mullion site "));
        QCOMPARE(entries.value(entries.allKeys().first()).toString(),
                 QDir::toNativeSeparators('"' + rig.path("my programs/absent") + "\" --serve \""
                                          + console.workspace.path() + '"'));
        QVERIFY(!autostart.isOn(rig.path("other.mullion")));
        QVERIFY(autostart.startNow(console.workspace.path()).message().startsWith("Cannot start"));
        QVERIFY(autostart.set(rig.path(QString(250, 'x')), true).message().contains("too long"));

        box.click();
        QVERIFY(waitUntil([&] { return box.isEnabled(); }) && !box.isChecked());
        entries.sync();
        QVERIFY(entries.allKeys().isEmpty());
    }

    void theProgramServesWithNoWindowAndStopsCleanly()
    {
        Rig rig;
        Webhook hook;
        rig.addChain("A", "nec-un552s").unit(1)->setSignal(false);
        rig.site.service.webhook.url = hook.url();
        Background serve;
        serve.start(MULLION_BIN_DIR "/mullion", {"--serve", rig.saveSite()});
        QVERIFY(waitUntil([&] { return hook.summary() == "began:no-signal"; }, 120'000));
        QVERIFY(mullionctl({"serve", "--site", rig.path("site.mullion")}).err.contains("served already"));
        serve.terminate();
        QCOMPARE(serve.ends(), 0);
        QVERIFY(QDir(rig.path({})).entryList({"*.lock"}).isEmpty());
    }
};

MULLION_TEST(LogOnTest)
#include "tst_logon.moc"
