// libFuzzer's way into tests/fuzz. $MULLION_FUZZ names the target, and the first argument is the corpus folder.

#include "tests/fuzz/targets.h"

#include <QCoreApplication>
#include <QDir>

using namespace mullion::test;

namespace {
FuzzTarget chosenTarget;
}

extern "C" int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    // Never deleted: libFuzzer leaves through exit().
    static int one = 1;
    new QCoreApplication(one, *argv);
    const QString name = qEnvironmentVariable("MULLION_FUZZ");
    chosenTarget = fuzzTargets().value(name);
    if (!chosenTarget) {
        std::puts(qPrintable(fuzzTargets().keys().join('\n')));
        std::exit(name.isEmpty() ? 0 : 2);
    }
    if (const QDir corpus(*argc > 1 ? (*argv)[1] : "-"); corpus.exists() && corpus.isEmpty()) {
        int count = 0;
        for (const QByteArray &seed : fuzzSeeds(name)) {
            if (QFile file(corpus.filePath(QString::number(++count))); file.open(QIODevice::WriteOnly))
                file.write(seed);
        }
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    if (const QString broken = chosenTarget(QByteArray(data, qsizetype(size))); !broken.isEmpty())
        qFatal("%s", qPrintable(broken));
    return 0;
}
