#pragma once

#include "tests/support/rig.h"
#include "ui/window/mainwindow.h"

#include <QAbstractButton>

namespace mullion::test {

/// The real window, shown at 1366x768, with what a test needs to use it as a person would.
/// Whatever looks for a widget waits for it, and stops the test program if it never comes.
class Console
{
public:
    explicit Console(const Pacing &pacing = quickPacing(), const Catalog &models = catalog());
    /// Opens the rig's site.
    explicit Console(const Rig &rig, const Pacing &pacing = quickPacing());

    Workspace workspace;
    MainWindow window;

    /// A visible widget, by object name or else the first of its type.
    template <typename T = QWidget>
    T *find(const QString &name = {}, QWidget *within = nullptr)
    {
        const auto matches = [&name](QWidget *w) {
            return qobject_cast<T *>(w) && (name.isEmpty() || w->objectName() == name);
        };
        return static_cast<T *>(lookFor(matches, T::staticMetaObject.className() + (' ' + name), within));
    }
    /// A visible and enabled button, by its text without & and …. One in a dialog comes first.
    QAbstractButton *button(const QString &text, QWidget *within = nullptr);
    void click(const QString &text, QWidget *within = nullptr);
    void trigger(const QString &actionName);
    /// Replaces the text of a line edit, spin box or editable combo box, key by key.
    void type(QWidget *field, const QString &text);
    /// Brings the tab of that title to the front, in whichever tab widget has it.
    void showTab(const QString &title);
    /// Answers the file dialog that is open.
    void chooseFile(const QString &path);

    /// Clicks the display's tile on the canvas.
    void clickTile(const QString &displayKey, Qt::KeyboardModifiers modifiers = {});
    /// Clicks a choice of a control in the panel on show.
    void press(const QString &control, const QString &choice);
    /// The words beside a control: "confirmed", "pending".
    QString status(const QString &control);
    /// Waits until no job is running. False if one never ends.
    bool settle();
    /// Title and result of each activity entry, newest first.
    QStringList activity();

    /// Saves a picture of the window, or of one widget, if $MULLION_SCREENSHOTS names a folder.
    void screenshot(const QString &name, QWidget *widget = nullptr);

private:
    QWidget *lookFor(const std::function<bool(QWidget *)> &matches, const QString &description, QWidget *within);
};

} // namespace mullion::test
