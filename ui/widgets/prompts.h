#pragma once

#include <QString>

#include <functional>

class QMessageBox;
class QWidget;

// None of these runs an event loop of its own: each returns at once, and calls back if the user goes ahead.

namespace mullion {

/// A box that opens once the caller has added its buttons, and deletes itself.
QMessageBox *openQuestion(QWidget *parent, const QString &question, const QString &detail);

/// For a destructive choice. `action` is the button that goes ahead; Cancel is the default.
void confirm(QWidget *parent, const QString &question, const QString &detail, const QString &action,
             std::function<void()> confirmed);

/// Both start in the folder that was last used. `suggestedName` gives the default suffix too.
void askOpenPath(QWidget *parent, const QString &title, const QString &filter, std::function<void(QString)> chosen);
void askSavePath(QWidget *parent, const QString &title, const QString &filter, const QString &suggestedName,
                 std::function<void(QString)> chosen);

} // namespace mullion
