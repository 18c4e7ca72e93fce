#include "ui/wall/tilestep.h"

#include "core/base/text.h"
#include "core/protocol/autotile.h"
#include "ui/editors/controlview.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/rowslayout.h"

#include <QComboBox>
#include <QPushButton>
#include <QSpinBox>

namespace mullion {
namespace {

/// The first display's, if all of them have it.
const Control *wallWideControl(const Displays &displays, const QString &id)
{
    const auto hasIt = [&](const DisplayPtr &display) { return display->model().control(id) != nullptr; };
    return !displays.isEmpty() && std::all_of(displays.begin(), displays.end(), hasIt)
        ? displays.first()->model().control(id)
        : nullptr;
}

const ProtocolOption *wallShapeOption(const Display &display)
{
    const QList<ProtocolOption> &options = display.peer().protocol->traits().options;
    const auto found = std::ranges::find_if(options, &ProtocolOption::shapesWall);
    return found == options.end() ? nullptr : &*found;
}

QString asItIs(const ControlView &view)
{
    if (view.reported.isEmpty())
        return TileStep::tr("Leave as it is");
    return TileStep::tr("As it is: %1").arg(view.isMixed() ? TileStep::tr("mixed") : view.description);
}

} // namespace

TileStep::TileStep(WallSession &wallSession, WallCanvas &wallCanvas)
    : WallStep(wallSession, wallCanvas)
    , m_form(new RowsLayout)
    , m_seams(newCombo("seams", tr("At the seams")))
    , m_stagger(new QSpinBox)
    , m_status(new StatusLabel)
    , m_obstacle(new MessageBar)

    , m_look(new MessageBar)
    , m_tile(newButton(tr("Tile the wall"), "wall", [this] { tile(); }))
    , m_separate(newButton(tr("Separate pictures…"), "display", [this] { separate(); }))
    , m_auto(newButton(tr("Auto Tile Matrix…"), {}, [this] {
        confirm(this, tr("Let the displays lay out the wall by themselves?"),
                tr("They number and place themselves along the cable, so they must be cabled as their manual shows. "
                   "All are switched to the input of ID 1. The layout here then follows what they report."),
                tr("Start"), [this] { tileAutomatically(); });
    }))
{
    m_status->setObjectName("tileStatus");
    m_obstacle->setObjectName("tileObstacle");
    m_tile->setFont(scaledFont(font(), 1, true));
    for (QPushButton *button : {m_tile, m_separate})
        button->setMinimumHeight(2 * fontMetrics().height() + 4);

    m_seams->addItems({tr("Split the picture"), tr("Blank what bezels hide (unverified)")});
    connect(m_seams, &QComboBox::currentIndexChanged, this, &TileStep::refresh);
    m_form->addRow(tr("At the seams"), m_seams);
    for (const QString &id : tileExtras()) {
        QWidget *field = nullptr;
        if (id.startsWith("bezel-"))
            field = m_sizes[id] = new QSpinBox;
        else
            field = m_extras[id] = newCombo({}, {});
        field->setObjectName("option-" + id);
        m_form->addRow({}, field);
    }
    for (QSpinBox *size : std::as_const(m_sizes)) {
        size->setKeyboardTracking(false);
        connect(size, &QSpinBox::valueChanged, this, [this, size] { m_chosenSizes << size; });
    }
    connect(&session, &WallSession::wallReplaced, this, [this] {
        m_chosenSizes.clear();
        m_stagger->setValue(-1);
        for (QComboBox *extra : std::as_const(m_extras))
            extra->setCurrentIndex(0);
    });
    m_stagger->setObjectName("stagger");
    m_stagger->setRange(-1, 10);
    m_stagger->setValue(-1);
    m_stagger->setSpecialValueText(tr("Leave as it is"));
    m_stagger->setSuffix(tr(" s apart"));
    m_stagger->setToolTip(tr("Displays that all start at once can trip a circuit breaker."));
    m_form->addRow(tr("Staggered power-on"), m_stagger);

    addHeading(tr("Show one picture across the wall"));
    column->addWidget(m_status);
    column->addWidget(m_obstacle);
    m_look->setObjectName("tileLook");
    connect(m_look->addButton(tr("Try the other way")), &QPushButton::clicked, this, &TileStep::tileTheOtherWay);
    column->addWidget(m_look);
    column->addLayout(m_form);
    column->addSpacing(4);
    addRow({m_tile, m_separate});
    addNote(tr("Only what differs is sent. Each display is then read back, and saves its settings where it can."));
    column->addSpacing(6);
    column->addWidget(m_auto, 0, Qt::AlignLeft);
    column->addStretch(1);
}

void TileStep::refreshOptions()
{
    const Displays displays = session.wall().displays();
    const auto present = [&](const QString &id, QWidget *field) {
        const Control *control = wallWideControl(displays, id);
        m_form->showRow(field, control != nullptr);
        if (control) {
            m_form->labelFor(field)->setText(control->label);
            field->setAccessibleName(control->label);
            field->setToolTip(plainToolTip(control->help));
        }
        return control;
    };
    for (auto extra = m_extras.cbegin(); extra != m_extras.cend(); ++extra) {
        QList<std::pair<QString, QString>> items{{asItIs(ControlView::of(displays, extra.key())), {}}};
        const Control *control = present(extra.key(), *extra);
        for (const Choice &choice : control ? control->choices : QList<Choice>())
            items.append({choice.label, choice.id});
        offer(*extra, items);
    }
    for (auto size = m_sizes.cbegin(); size != m_sizes.cend(); ++size) {
        const ControlView view = ControlView::of(displays, size.key());
        if (!present(size.key(), *size) || m_chosenSizes.contains(*size) || (*size)->hasFocus())
            continue;
        // One below the range stands for no single value.
        const QSignalBlocker quiet(*size);
        (*size)->setRange(view.range.minimum - 1, view.range.maximum);
        (*size)->setSpecialValueText(asItIs(view));
        (*size)->setValue(view.reported.size() == 1 ? view.reported.first().toInt() : (*size)->minimum());
    }
    m_form->showRow(m_seams, wallWideControl(displays, tiles::listed) != nullptr);
    m_form->showRow(m_stagger, wallWideControl(displays, powerOnDelayControl) != nullptr);
    const auto delays = ControlView::of(displays, powerOnDelayControl).span;
    const QString delay = !delays         ? tr("Leave as it is")
        : delays->first == delays->second ? tr("As it is: all after %1 s").arg(delays->first)
                                          : tr("As it is: %1 to %2 s").arg(delays->first).arg(delays->second);
    if (m_stagger->specialValueText() != delay)
        m_stagger->setSpecialValueText(delay);
}

TileOptions TileStep::options() const
{
    const Displays displays = session.wall().displays();
    TileOptions chosen;
    for (auto extra = m_extras.cbegin(); extra != m_extras.cend(); ++extra) {
        if (const QString value = (*extra)->currentData().toString(); !value.isEmpty())
            chosen.extras.insert(extra.key(), value);
    }
    for (auto size = m_sizes.cbegin(); size != m_sizes.cend(); ++size) {
        if (m_chosenSizes.contains(*size) && (*size)->value() > (*size)->minimum()
            && wallWideControl(displays, size.key()))
            chosen.extras.insert(size.key(), QString::number((*size)->value()));
    }
    chosen.blanking = m_seams->currentIndex() == 1 && wallWideControl(displays, tiles::listed);
    if (m_stagger->value() >= 0 && wallWideControl(displays, powerOnDelayControl))
        chosen.stagger = m_stagger->value();
    return chosen;
}

void TileStep::refresh()
{
    refreshOptions();
    const LiveWall &wall = session.wall();
    const Displays displays = wall.displays();
    const Result<QList<Assignment>> plan = planTiling(wall, options());
    m_obstacle->setMessage(Tone::Warning, plan.message());
    m_tile->setEnabled(isReady() && plan);
    m_separate->setEnabled(isReady());
    bool doubtful = isReady() && std::ranges::any_of(displays, [](const DisplayPtr &d) { return wallShapeOption(*d); });
    for (int index = 0; index < wall.places.size() && doubtful; ++index)
        doubtful = tileStateAt(wall, index) == TileState::Right;
    m_look->setMessage(Tone::Warning,
                       doubtful ? tr("Look at the wall. Is the picture whole? These displays can take the wall's size "
                                     "another way than Mullion expects, and report it back the same.")
                                : QString());

    const Result<> automatic = checkAutoTile(wall);
    m_auto->setVisible(!displays.isEmpty() && displays.first()->feature<AutoTileFeature>());
    m_auto->setEnabled(isReady() && automatic);
    m_auto->setToolTip(plainToolTip(automatic.message()));

    m_status->setVisible(!displays.isEmpty());
    showTileState(m_status, {"info", Tone::Dim});
    WallCanvas::Layers layers = tileStateLayers();
    for (const DisplayPtr &display : session.failed()) {
        if (const int index = int(wall.places.indexOf(display));
            index >= 0 && tileStateAt(wall, index) != TileState::Right)
            layers.marks.insert(index, {Tone::Bad, tr("Failed")});
    }
    showLayers(layers);
}

void TileStep::apply(const QString &what, const Result<QList<Assignment>> &plan, bool alwaysSave)
{
    if (!plan) {
        emit session.said(Tone::Bad, tr("Nothing was sent. %1").arg(plan.message()));
        return;
    }
    // A retry saves in any case, as the first try may have failed at just that.
    const auto save = std::make_shared<bool>(alwaysSave);
    session.run(what, session.wall().displays(),
                [steps = *plan, keep = session.keeper(), save](JobPtr job, Displays displays) {
                    return applyTiling(std::move(job), steps, std::move(displays), keep, std::exchange(*save, true));
                });
}

void TileStep::tile()
{
    refreshOptions();
    apply(tr("Tile"), planTiling(session.wall(), options()));
}

void TileStep::tileTheOtherWay()
{
    const Displays displays = session.wall().displays();
    const Result<> edited = session.workspace().edit(tr("Send the wall's size the other way"), [&displays](Site &site) {
        for (const DisplayPtr &display : displays) {
            if (const ProtocolOption *option = wallShapeOption(*display)) {
                const QString &other = option->alternatives.last().id;
                QMap<QString, QString> &options = byKey(site.displays, display->key())->options;
                if (options.take(option->id) != other)
                    options.insert(option->id, other);
            }
        }
    });
    if (edited)
        tile();
}

void TileStep::separate()
{
    const Displays displays = session.wall().displays();
    confirm(this, tr("Break up the picture on %1?").arg(session.wall().wall.name),
            tr("%1 will each show the whole picture. Tile the wall puts it together again.").arg(countOf(displays)),
            tr("Separate"), [this, displays] { apply(tr("Separate pictures"), planSeparatePictures(displays)); });
}

void TileStep::tileAutomatically()
{
    const LiveWall wall = session.wall();
    const bool perInput = options().extras.value(tiles::memory) == u"per-input";
    const auto done = session.whileOpen<QStringList>(
        [this, key = wall.wall.key](const QStringList &tiles) { followAutoTile(key, tiles); });
    const Workspace::Work work = [this, wall, perInput, done](JobPtr job, const Displays &) {
        return whenDone(autoTile(std::move(job), wall, perInput), this, done);
    };
    session.run(tr("Auto Tile Matrix"), wall.displays(), work, false);
}

void TileStep::followAutoTile(const QString &wallKey, const QStringList &tiles)
{
    if (tiles.isEmpty())
        return;
    session.chooseWall(wallKey);
    if (session.wall().wall.key == wallKey
        && session.editWall(tr("Auto Tile Matrix"), [&](Wall &wall) { wall.tiles = tiles; })) {
        refreshOptions();
        apply(tr("Tile"), planTiling(session.wall(), options()), true);
    }
}

} // namespace mullion
