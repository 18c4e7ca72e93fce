#include "ui/site/displaydialog.h"

#include "core/diagnosis/diagnosis.h"
#include "core/discovery/testconnection.h"
#include "core/link/wake.h"
#include "core/protocol/registry.h"
#include "core/site/idlist.h"
#include "ui/site/linkoptions.h"
#include "ui/site/linkpicker.h"
#include "ui/site/modelcombo.h"
#include "ui/widgets/jobprogress.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/keychain.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>

namespace mullion {
namespace {

QString testLine(const JobResult &result)
{
    if (result.outcome.status != Status::Confirmed)
        return result.outcome.message;
    const Identity &identity = result.display->identity();
    const Address address = result.display->address();
    QStringList parts{address.isUnit() ? DisplayDialog::tr("%1 answered").arg(address.describe())
                                       : DisplayDialog::tr("The display answered")};
    if (!identity.model.isEmpty())
        parts << DisplayDialog::tr("model %1").arg(identity.model);
    if (!identity.serial.isEmpty())
        parts << DisplayDialog::tr("serial number %1").arg(identity.serial);
    return parts.join(", ") + '.';
}

} // namespace

DisplayDialog::DisplayDialog(Workspace &workspace, const QString &displayKey, QWidget *parent)
    : QDialog(parent)
    , m_workspace(workspace)
    , m_key(displayKey)
    , m_link(new LinkPicker)
    , m_model(new ModelCombo(workspace.catalog()))
    , m_ids(new QLineEdit)
    , m_password(new QLineEdit)
    , m_name(new QLineEdit)
    , m_groups(new QLineEdit)
    , m_moveChain(new QCheckBox)
    , m_options(new LinkOptions)
    , m_test(new QPushButton(tr("&Test connection")))
    , m_progress(new JobProgress)
    , m_message(new MessageBar)
    , m_why(m_message->addButton(tr("Why?")))
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(m_key.isEmpty() ? tr("Add displays") : tr("Edit display"));
    buildForm();

    if (const ModelPtr generic = workspace.catalog().generic(protocols().first()->traits().id))
        m_model->choose(generic);
    if (const SiteDisplay *display = byKey(workspace.site().displays, m_key))
        load(*display);
    onModelChanged();
    m_options->setSerial(m_link->isSerial());
    m_link->setFocus();

    connect(m_model, &QComboBox::currentTextChanged, this, &DisplayDialog::onModelChanged);
    connect(m_link, &LinkPicker::changed, this, &DisplayDialog::onLinkChanged);
    connect(m_options, &LinkOptions::edited, this, [this] { m_optionsEdited = true; });
    connect(m_test, &QPushButton::clicked, this, &DisplayDialog::test);
    connect(m_why, &QPushButton::clicked, this, &DisplayDialog::explain);
    connect(m_progress, &JobProgress::finished, this, &DisplayDialog::showTest);
}

DisplayDialog::~DisplayDialog()
{
    m_progress->cancel();
}

void DisplayDialog::buildForm()
{
    m_model->setObjectName("model");
    m_ids->setObjectName("ids");
    m_name->setObjectName("name");
    m_name->setMaxLength(Site::maxNameLength - 10);
    m_name->setPlaceholderText(tr("Such as Lobby. Several displays get their IDs after it"));
    m_groups->setObjectName("groups");
    m_groups->setMaxLength(Site::maxNameLength);
    m_groups->setPlaceholderText(tr("Optional, separated by commas"));
    m_moveChain->setChecked(true);
    m_test->setAutoDefault(false);

    m_password->setObjectName("password");
    m_password->setEchoMode(QLineEdit::Password);
    m_password->setPlaceholderText(tr("Only if it asks for one. Goes into the system's keychain"));

    auto *form = m_form = new QFormLayout;
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form->addRow(tr("&Connection"), m_link);
    form->addRow(QString(), m_moveChain);
    form->addRow(tr("&Model"), m_model);
    form->addRow(m_key.isEmpty() ? tr("&IDs") : tr("&ID"), m_ids);
    form->addRow(tr("&Password or PIN"), m_password);
    form->addRow(tr("&Name"), m_name);
    form->addRow(tr("&Groups"), m_groups);

    auto *more = new QToolButton;
    more->setText(tr("&Link settings"));
    more->setCheckable(true);
    more->setAutoRaise(true);
    more->setArrowType(Qt::RightArrow);
    more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    connect(more, &QToolButton::toggled, this, [this, more](bool open) {
        more->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        m_options->setVisible(open);
    });

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(m_key.isEmpty() ? tr("Add") : tr("Save"), QDialogButtonBox::AcceptRole);
    buttons->addButton(m_test, QDialogButtonBox::ResetRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &DisplayDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &DisplayDialog::reject);

    auto *layout = new QVBoxLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addStrut(fontMetrics().averageCharWidth() * 80);
    layout->addLayout(form);
    layout->addWidget(more);
    layout->addWidget(m_options);
    layout->addWidget(m_progress);
    layout->addWidget(m_message);
    layout->addSpacing(4);
    layout->addWidget(buttons);
    m_options->hide();
    m_moveChain->hide();
}

void DisplayDialog::load(const SiteDisplay &display)
{
    const DisplayPtr live = m_workspace.fleet().display(display.key);
    const SiteLink &link = *byKey(m_workspace.site().links, display.link);
    m_link->setEndpoint(link.endpoint);
    m_model->choose(live->modelPtr(), live->identity().model);
    m_ids->setText(display.address.isUnit() ? QString::number(display.address.id) : QString());
    m_name->setText(display.name);
    m_groups->setMaxLength(32'000);
    m_groups->setText(display.groups.join(", "));
    m_options->setModel(live->modelPtr());
    m_options->load(link);
    m_options->setProtocolOptions(display.options, live->peer().learned);
}

void DisplayDialog::onModelChanged()
{
    const Result<ModelPtr> model = m_model->chosen();
    if (!model)
        return;
    m_options->setModel(*model);
    const ProtocolTraits &traits = findProtocol((*model)->protocol)->traits();
    offerPassword();
    m_ids->setEnabled(traits.maxId > 0);
    if (traits.maxId == 0) {
        m_ids->clear();
        m_ids->setPlaceholderText(tr("%1 has no IDs").arg(traits.name));
    } else if (!traits.defaultAddress.isUnit()) {
        m_ids->setPlaceholderText(tr("Leave empty if it is the only display on the cable"));
    } else {
        m_ids->setPlaceholderText(m_key.isEmpty() ? tr("1, or 1-9 for a chain") : QStringLiteral("1"));
    }
}

void DisplayDialog::offerPassword()
{
    const Result<ModelPtr> model = m_model->chosen();
    const bool asks = model && !m_link->isSerial() && !findProtocol((*model)->protocol)->traits().secret.isEmpty();
    m_password->setVisible(asks);
    m_form->labelForField(m_password)->setVisible(asks);
}

void DisplayDialog::onLinkChanged()
{
    m_tested = {};
    m_options->setSerial(m_link->isSerial());
    offerPassword();
    const Result<Endpoint> endpoint = m_link->endpoint();
    const Result<ModelPtr> model = m_model->chosen();
    if (!endpoint || !model)
        return;
    // A link that the site has already keeps its settings, unless the user has set others here.
    Site trial = m_workspace.site();
    const QString linkKey = trial.linkTo(*endpoint, **model);
    if (const SiteLink *known = byKey(m_workspace.site().links, linkKey); known && !m_optionsEdited)
        m_options->load(*known);

    if (const SiteDisplay *display = byKey(m_workspace.site().displays, m_key)) {
        const auto sameLink = [display](const SiteDisplay &other) { return other.link == display->link; };
        const auto chain = std::count_if(trial.displays.cbegin(), trial.displays.cend(), sameLink);
        m_moveChain->setText(tr("Move all %1 displays of this chain").arg(chain));
        m_moveChain->setVisible(chain > 1 && linkKey != display->link);
    }
}

Result<DisplayDraft> DisplayDialog::draft() const
{
    const Result<Endpoint> endpoint = m_link->endpoint();
    if (!endpoint)
        return endpoint.error();
    const Result<ModelPtr> model = m_model->chosen();
    if (!model)
        return model.error();
    const auto addresses = parseAddresses(m_ids->text(), findProtocol((*model)->protocol)->traits());
    if (!addresses)
        return addresses.error();
    if (addresses->first().isBroadcast())
        return Error{tr("Give the displays' own IDs, such as 1-9.")};
    if (!m_key.isEmpty() && addresses->size() > 1)
        return Error{tr("One display has one ID.")};

    DisplayDraft result = m_tested;
    result.link.endpoint = *endpoint;
    m_options->store(result.link);
    result.model = *model;
    result.addresses = *addresses;
    result.name = m_name->text().trimmed();
    result.options = m_options->protocolOptions();
    if (result.options.contains(hardwareAddressOption)) {
        const Result<QString> address = parseHardwareAddress(result.options[hardwareAddressOption]);
        if (!address)
            return address.error();
        result.options[hardwareAddressOption] = *address;
    }
    // Left untouched, the list is not split again: a name from a file may hold a comma.
    if (const SiteDisplay *display = byKey(m_workspace.site().displays, m_key);
        display && display->groups.join(", ") == m_groups->text()) {
        result.groups = display->groups;
        return result;
    }
    for (const QString &group : m_groups->text().split(',')) {
        if (!group.trimmed().isEmpty() && !result.groups.contains(group.trimmed(), Qt::CaseInsensitive))
            result.groups << group.trimmed();
    }
    return result;
}

void DisplayDialog::explain()
{
    const auto job = std::make_shared<Job>();
    m_explaining = true;
    m_test->setEnabled(false);
    m_why->hide();
    m_progress->setJob(job);
    const Bench bench(&m_workspace.fleet(), m_workspace.catalog());
    whenDone(diagnose(job, bench, m_silent), this, [this, job](const Diagnosis &diagnosis) {
        job->finish();
        m_message->setMessage(diagnosis.verdict == Verdict::Answers ? Tone::Good : Tone::Warning,
                              (QStringList{diagnosis.finding} + diagnosis.causes).join("\n• "));
    });
}

void DisplayDialog::keepTypedPassword(const DisplayDraft &wanted)
{
    const Result<Endpoint> endpoint = wanted.link.endpoint.completed(*wanted.model);
    if (endpoint && !endpoint->isSerial() && m_password->isVisible() && m_password->isModified())
        keepDisplayPassword(m_workspace, *endpoint, m_password->text());
}

void DisplayDialog::test()
{
    m_why->hide();
    const Result<DisplayDraft> wanted = draft();
    m_message->setMessage(Tone::Bad, wanted.message());
    if (!wanted)
        return;
    keepTypedPassword(*wanted);
    const auto job = std::make_shared<Job>(QString(), Priority::Click);
    job->setStage(tr("Asking"));
    m_test->setEnabled(false);
    m_progress->setJob(job);
    whenDone(testConnection(job, &m_workspace.fleet(), *wanted), job.get(), [job] { job->finish(); });
}

void DisplayDialog::showTest(const JobPtr &job)
{
    m_test->setEnabled(true);
    if (std::exchange(m_explaining, false))
        return;
    QStringList lines;
    int answered = 0;
    QStringList others;
    m_silent.reset();
    for (const JobResult &result : job->results()) {
        if (result.outcome.status == Status::Cancelled)
            continue;
        const Display &display = *result.display;
        if (result.outcome.status != Status::Confirmed) {
            // The advice is the same for each, so it is given once.
            if (m_silent && result.outcome.status == Status::Timeout)
                others << display.address().describe();
            else
                lines.insert(lines.size() - answered, testLine(result));
            if (!m_silent && result.outcome.endsWork())
                m_silent = result.display;
            continue;
        }
        lines << testLine(result);
        m_tested.identities.insert(display.address(), display.identity());
        m_tested.learned.insert(display.address(), display.peer().learned);
        const ModelPtr found = m_workspace.catalog().match(display.model().protocol, display.identity().model);
        if (++answered == 1 && found && !found->generic)
            m_model->choose(found, display.identity().model);
        m_options->setProtocolOptions(m_options->protocolOptions(), display.peer().learned);
    }
    const bool allAnswered = answered == lines.size() && !m_silent;
    if (!others.isEmpty())
        lines.insert(1,
                     tr("No answer either: %1.").arg(others.mid(0, 12).join(", ") + (others.size() > 12 ? ", …" : "")));
    if (lines.size() > 5) {
        lines = QStringList{tr("%1 of %2 answered.").arg(answered).arg(job->results().size())} + lines.mid(0, 3)
            + QStringList{"…"};
    }
    m_why->setVisible(m_silent != nullptr);
    if (!job->error().isEmpty())
        m_message->setMessage(Tone::Bad, job->error());
    else
        m_message->setMessage(allAnswered ? Tone::Good : (answered > 0 ? Tone::Warning : Tone::Bad), lines.join('\n'));
}

void DisplayDialog::accept()
{
    m_why->hide();
    const Result<DisplayDraft> wanted = draft();
    if (!wanted) {
        m_message->setMessage(Tone::Bad, wanted.message());
        return;
    }
    m_progress->cancel();
    QStringList added;
    const Result<> result = m_workspace.edit(windowTitle(), [&](Site &site) {
        if (m_key.isEmpty())
            added = addDisplays(site, *wanted);
        else
            changeDisplay(site, m_key, *wanted, m_moveChain->isChecked());
    });
    if (!result) {
        m_message->setMessage(Tone::Bad, result.message());
        return;
    }
    keepTypedPassword(*wanted);
    if (!added.isEmpty())
        m_workspace.select(added);
    QDialog::accept();
}

} // namespace mullion
