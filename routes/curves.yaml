# Characteristics and wedge readings, in inbox/curves/TYPE. Their steps are in shared-curves.yaml.
- route:
    id: curve-folders
    from:
      uri: hot-folder:curves
      steps:
        - doTry:
            steps:
              - to:
                  uri: direct:filmgate-curve
            doCatch:
              - exception:
                  - io.filmgate.camel.RefusedPrintException
                steps:
                  - bean:
                      ref: reject

# Exports every kept curve again, so that edits under data/curves show up. It never changes a correction.
- route:
    id: curve-regeneration
    from:
      uri: quartz:regenerate-curves
      parameters:
        cron: "{{filmgate.curves.cron}}"
        stateful: true
      steps:
        - bean:
            ref: keptCurves
        - split:
            expression:
              simple:
                expression: "${body}"
            steps:
              - doTry:
                  steps:
                    - bean:
                        ref: readCurve
                    - to:
                        uri: direct:filmgate-export-curve
                  doCatch:
                    - exception:
                        - io.filmgate.camel.RefusedPrintException
                      steps:
                        - log:
                            loggingLevel: WARN
                            message: "a kept curve needs attention: run filmgate curves regenerate to see which and why"
        - bean:
            ref: warnOfOverdue
        - log:
            logName: io.filmgate.camel # others log only warnings
            message: exported the kept curves again
