#pragma once

#include <QWidget>

class QVBoxLayout;

namespace mullion {

/// What an empty window offers.
class WelcomePage : public QWidget
{
    Q_OBJECT

public:
    explicit WelcomePage(QWidget *parent = nullptr);

    void addOffer(QAction *action, const QString &title, const QString &explanation);
    void setRecent(const QStringList &paths);

signals:
    void recentChosen(const QString &path);

private:
    QVBoxLayout *m_offers;
    QWidget *m_recent;
};

} // namespace mullion
