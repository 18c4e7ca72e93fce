#include "tests/main/testmain.h"

/// Holds the source to the rules in docs/architecture.md.
class LayersTest : public QObject
{
    Q_OBJECT

    /// Path and text of each C++ file under a folder.
    static QMap<QString, QString> sources(const QString &folder)
    {
        QMap<QString, QString> files;
        const QDir root(MULLION_SOURCE_DIR);
        QDirIterator found(root.filePath(folder), {"*.cpp", "*.h"}, QDir::Files, QDirIterator::Subdirectories);
        while (found.hasNext()) {
            QFile file(found.next());
            if (file.open(QIODevice::ReadOnly))
                files.insert(root.relativeFilePath(file.fileName()), QString::fromUtf8(file.readAll()));
        }
        return files;
    }

    static QString matches(const QMap<QString, QString> &files, const QString &pattern)
    {
        const QRegularExpression expression(pattern);
        QStringList found;
        for (auto file = files.begin(); file != files.end(); ++file) {
            if (const QRegularExpressionMatch match = expression.match(file.value()); match.hasMatch())
                found << file.key() + ": " + match.captured();
        }
        return files.isEmpty() ? "no sources" : found.join('\n');
    }

private slots:
    void includesRunOneWay()
    {
        const QStringList order{"base", "capability", "protocol",    "link",   "device",
                                "site", "jobs",       "proofofplay", "reports"};
        QMap<QString, QStringList> allowed{{"simulator", {"simulator"}},
                                           {"demo", order + QStringList{"simulator", "demo"}}};
        for (qsizetype i = 0; i < order.size(); ++i)
            allowed.insert(order[i], order.mid(0, i + 1));

        for (const QString &folder : QDir(MULLION_SOURCE_DIR "/core").entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            QVERIFY2(allowed.contains(folder), qPrintable(folder + " has no place in the order"));
            QCOMPARE(matches(sources("core/" + folder), "#include \"(?!core/(" + allowed[folder].join('|') + ")/).*"),
                     "");
        }
        QCOMPARE(matches(sources("ui"), "#include \"(app|tests|core/simulator)/.*"), "");
        QCOMPARE(matches(sources("app/cli"), "#include \"(ui|tests|core/simulator)/.*"), "");
    }

    void codecsHaveNoPortsOrTimers()
    {
        QCOMPARE(matches(sources("core/protocol"), "QTimer|QSerialPort|QTcpSocket|sleepFor"), "");
    }

    void onlyProtocolsKnowMakers()
    {
        for (const char *folder : {"ui", "app/cli", "core/link", "core/device", "core/site", "core/jobs"})
            QCOMPARE(matches(sources(folder), "#include \"core/protocol/\\w+/|\"(nec|prestigio)-"), "");
    }

    void nothingWaitsInANestedLoop()
    {
        // Only the archive's threads are waited for as the program ends.
        const QString waits =
            "QEventLoop\\b|processEvents|(?<!Lane::Short\\)->|Lane::Long\\)->)waitFor\\w*\\((?!0\\))|(ialog|enu|ox)(->|\\.)exec\\(";
        for (const char *folder : {"core", "ui"})
            QCOMPARE(matches(sources(folder), waits), "");
    }
};

MULLION_TEST(LayersTest)
#include "tst_layers.moc"
