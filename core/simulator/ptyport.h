#pragma once

#include "core/simulator/port.h"
#include "core/simulator/session.h"

#include <QCoreApplication>
#include <QSocketNotifier>
#include <QTemporaryDir>

#ifdef Q_OS_UNIX

namespace mullion::sim {

class Cable;

/// A pseudo-terminal behind a symbolic link, whose path outlives unplugging.
class PtyPort : public Port
{
    Q_DECLARE_TR_FUNCTIONS(PtyPort)

public:
    PtyPort(Cable &cable, QObject *parent);
    ~PtyPort() override;

    QString open() override;
    void close() override;
    void dropClients() override;
    QString endpoint() const override { return m_folder.filePath("tty"); }
    int clientCount() const override { return m_clientCount; }
    int misheardCount() const override { return m_misheardCount; }

private:
    bool create();
    void watchClients(const char *device);
    void startSession();
    void followClients();
    void readInput();
    void flush();
    bool lineMatches() const;
    QSocketNotifier *notify(int descriptor, QSocketNotifier::Type type, std::function<void()> action);

    Cable &m_cable;
    QTemporaryDir m_folder;
    int m_master = -1;
    int m_slave = -1; ///< Held open, or the master would signal a hang-up without end between clients.
    int m_watch = -1;
    int m_clientCount = 0;
    int m_misheardCount = 0;
    QList<QSocketNotifier *> m_notifiers;
    QSocketNotifier *m_writable = nullptr;
    SessionPtr m_session;
    QByteArray m_output;
};

} // namespace mullion::sim

#endif
