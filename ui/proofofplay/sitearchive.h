#pragma once

#include "ui/workspace/workspace.h"

#include <QTemporaryDir>

namespace mullion {

/// Where the open site's records are kept. They follow a site that is saved under a new name.
class SiteArchive : public QObject
{
    Q_OBJECT

public:
    SiteArchive(Workspace &workspace, QObject *parent);

    /// The file need not exist yet. The demo's is given its history at the first call.
    QString path();
    /// It goes when the site is closed, while the displays are real.
    bool isFleeting() const { return !m_workspace.demo() && m_workspace.path().isEmpty(); }

signals:
    /// Its path or its content.
    void changed();

private:
    void followSave();
    void announce(Task<Result<>> work);

    Workspace &m_workspace;
    QString m_path;
    std::optional<QTemporaryDir> m_scratch;
};

} // namespace mullion
