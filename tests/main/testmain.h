#pragma once

#include <QCoroTask>
#include <QtTest>

#include <functional>

namespace mullion::test {

bool registerTest(const char *sourceFile, std::function<QObject *()> create);

/// A file under tests/data.
QString dataFile(const QString &name);

/// Bytes written as in a manual: "01 30 41".
inline QByteArray hex(const char *text)
{
    return QByteArray::fromHex(text);
}

/// Runs the event loop until `done` holds. The limit only ends a test that hangs.
bool waitUntil(const std::function<bool()> &done, int limitMs = 60'000);

/// Runs the event loop until the task ends, and gives its result.
template <typename T>
T await(QCoro::Task<T> task)
{
    if (!waitUntil([&task] { return task.isReady(); }, 300'000))
        qFatal("A task never ended");
    return QCoro::waitFor(task);
}

} // namespace mullion::test

/// Ends a file tst_NAME.cpp. `test_FOLDER NAME [QtTest arguments]` runs it.
#define MULLION_TEST(Class)                                                                                            \
    [[maybe_unused]] static const bool registered##Class =                                                             \
        mullion::test::registerTest(__FILE__, [] { return new (Class); });
