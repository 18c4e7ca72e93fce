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

    /// Each folder may include those of earlier rows, and nothing else under `root`.
    static QString breaches(const QString &root, const QList<QStringList> &rows, const QStringList &apart = {})
    {
        QStringList found;
        QStringList below;
        for (const QStringList &row : rows) {
            for (const QString &folder : row) {
                const QString allowed = (below + QStringList{folder}).join('|');
                found << matches(sources(root + '/' + folder), "#include \"" + root + "/(?!(" + allowed + ")/).*");
            }
            below << row;
        }
        const QDir top(MULLION_SOURCE_DIR "/" + root);
        for (const QString &folder : top.entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            if (!below.contains(folder) && !apart.contains(folder))
                found << folder + " has no place in the order";
        }
        found.removeAll(QString());
        return found.join('\n');
    }

private slots:
    void coreIncludesRunOneWay()
    {
        const QList<QStringList> rows{{"base"},
                                      {"capability"},
                                      {"protocol"},
                                      {"link"},
                                      {"device"},
                                      {"site"},
                                      {"jobs"},
                                      {"discovery", "wall", "presets", "schedules", "health", "lens"},
                                      {"diagnosis", "proofofplay"},
                                      {"workbooks"},
                                      {"reports"},
                                      {"service"}};
        QCOMPARE(breaches("core", rows, {"simulator", "demo"}), "");
        QCOMPARE(matches(sources("core/simulator"), "#include \"(?!core/simulator/).*"), "");
        QCOMPARE(matches(sources("core"), "#include \"(?!core/).*"), "");
    }

    void uiIncludesRunOneWay()
    {
        const QList<QStringList> rows{
            {"widgets"},
            {"workspace", "editors"},
            {"canvas", "panels", "groups", "presets"},
            {"window"},
            {"site", "displaylists", "health", "lens", "operator", "proofofplay", "schedules"},
            {"discovery", "service"},
            {"diagnosis", "wall"}};
        QCOMPARE(breaches("ui", rows), "");
        QCOMPARE(matches(sources("ui"), "#include \"(app|tests|core/simulator)/.*"), "");
        QCOMPARE(matches(sources("app/cli"), "#include \"(ui|tests|core/simulator)/.*"), "");
    }

    void codecsHaveNoPortsOrTimers()
    {
        QCOMPARE(matches(sources("core/protocol"), "QTimer|QSerialPort|QTcpSocket|sleepFor"), "");
    }

    void onlyProtocolsKnowMakers()
    {
        for (const char *folder : {"ui", "app/cli", "core/link", "core/device", "core/site", "core/jobs",
                                   "core/discovery", "core/diagnosis", "core/wall", "core/presets", "core/schedules",
                                   "core/health", "core/lens", "core/workbooks", "core/service"})
            QCOMPARE(matches(sources(folder), "#include \"core/protocol/\\w+/|\"(nec|prestigio|samsung|lg|philips)-"),
                     "");
    }

    void nothingWaitsInANestedLoop()
    {
        // Only the threads that use SQL are waited for as the program ends.
        const QString waits =
            "QEventLoop\\b|processEvents|(?<!sqlPool->)waitFor\\w*\\((?!0\\))|(ialog|enu|ox)(->|\\.)exec\\(";
        for (const char *folder : {"core", "ui"})
            QCOMPARE(matches(sources(folder), waits), "");
    }
};

MULLION_TEST(LayersTest)
#include "tst_layers.moc"
