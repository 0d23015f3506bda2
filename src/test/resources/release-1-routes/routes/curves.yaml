# Characteristics and wedge readings, in inbox/curves/TYPE
- route:
    id: curve-folders
    from:
      uri: hot-folder:curves
      steps:
        - bean:
            ref: intake

# Exports every kept curve again, so that edits under data/curves show up
- route:
    id: curve-regeneration
    from:
      uri: quartz:regenerate-curves
      parameters:
        cron: "{{filmgate.curves.cron}}"
        stateful: true
      steps:
        - bean:
            ref: regenerateCurves
