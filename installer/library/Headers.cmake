# The headers that are installed, by folder of core/. A header that is not named here stays private.

# Public: what these declare goes on working in every later release.
mullion_install_headers(base async background csvreader csvwriter files jsonschema light result text)
mullion_install_headers(capability catalog content control model modelfile)
mullion_install_headers(device display poller standby valuestate)
mullion_install_headers(diagnosis diagnosis hardwarecheck rawframes trafficlog)
mullion_install_headers(discovery detect prober renumber rollcall scan sighting testconnection)
mullion_install_headers(health healthcheck healthmonitor)
mullion_install_headers(jobs bulkwrite chains job settings)
mullion_install_headers(link endpoint framereader hostrange latereplies linenotes link linksettings serialports
    serialtransport socketbudget tcptransport transport turns)
mullion_install_headers(presets presets presses)
mullion_install_headers(proofofplay archive archivework collector csvexport displayclock logjobs logstate rangereader
    recordtext selection spans summary)
mullion_install_headers(protocol address autoid autotile channel clock codec health playlog protocol registry request
    schedule status)
mullion_install_headers(protocol/necmonitor describe message monitorautoid monitorautotile monitorclock monitorhealth
    monitorplaylog monitorschedule necmonitor)
mullion_install_headers(protocol/necplasma necplasma plasmaframe plasmahealth)
mullion_install_headers(protocol/necprojector necprojector projectorframe projectorhealth)
mullion_install_headers(protocol/prestigio checkrule prestigio)
mullion_install_headers(schedules clocks schedules scheduletext)
mullion_install_headers(site displaydraft displaylist fleet idlist listcolumns listimport panels servicesetup site
    sitefile walllayout)
mullion_install_headers(wall handover matching safeguards snapshots standout tiling)

# Installed only because public headers include them. They can change or go.
mullion_install_headers(protocol login)
mullion_install_headers(link linestage proof telnet)
mullion_install_headers(proofofplay panelchoice)

# Earlier include paths: the old folder, the new one, and the headers that moved.
mullion_forward_headers(jobs schedules clocks schedules scheduletext)
mullion_forward_headers(jobs discovery detect prober renumber rollcall scan sighting testconnection)
mullion_forward_headers(jobs diagnosis diagnosis hardwarecheck rawframes trafficlog)
mullion_forward_headers(jobs wall handover matching safeguards snapshots standout tiling)
mullion_forward_headers(jobs health healthcheck healthmonitor)
mullion_forward_headers(jobs presets presets presses)
