#pragma once

#include "core/service/mqtt/desk.h"
#include "ui/widgets/celltable.h"

class QPushButton;

namespace mullion {

class MainWindow;
class MessageBar;
class StatusLabel;

void installSites(MainWindow &window);

/// Every site on a broker, with the displays of the one that is selected. It connects when it is first shown.
class SitesPage : public QWidget
{
    Q_OBJECT

public:
    SitesPage();

    void watch(const MqttClient::Setup &setup);

protected:
    void showEvent(QShowEvent *event) override;

private:
    void chooseBroker();
    RemoteSite shownSite() const;
    bool isLive(const RemoteSite &site) const { return site.online && m_desk->isConnected(); }
    CellTable::Cell siteCell(int row, int column) const;
    CellTable::Cell displayCell(int row, int column) const;
    /// The selected displays' keys, or else all of the site's.
    QStringList targets() const;
    void refresh();
    void refreshButtons();
    void send(const QString &control, const QString &value, const QString &words);
    void takeAnswer(const QString &site, const QString &key, Status status, const QString &message);
    void showProgress();

    std::unique_ptr<Desk> m_desk;
    QString m_broker;
    QString m_problem;
    QStringList m_sites;
    QString m_shown;
    QStringList m_keys;

    /// The last command, and what has come of it.
    struct Command
    {
        QString site;
        QString words;
        QSet<QString> awaited;
        QMap<Status, int> outcomes = {};
        QString failure = {};
    } m_command;
    QTimer m_patience;

    StatusLabel *m_status;
    StatusLabel *m_allowed;
    CellTable *m_siteTable;
    CellTable *m_displayTable;
    QPushButton *m_on;
    QPushButton *m_off;
    QPushButton *m_input;
    MessageBar *m_outcome;
};

} // namespace mullion
