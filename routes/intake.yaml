# The ways into the queue. Each ends in shared-intake.yaml, which calls the rules in rules.yaml.

# DCMTK spool commands, in [PRINT] Directory
- route:
    id: spool-commands
    from:
      uri: hot-folder:spool
      steps:
        - to:
            uri: direct:filmgate-intake

# Stored Print files, images, PDFs, folders and ZIPs, in inbox/print/PRINTER
- route:
    id: print-folders
    from:
      uri: hot-folder:print
      steps:
        - to:
            uri: direct:filmgate-intake

# A site's own orders: FilmgateAccession or FilmgateStudyUid names the study. Each then takes the route below.
- route:
    id: order
    errorHandler: # the caller's own error handling applies
      noErrorHandler: {}
    from:
      uri: direct:filmgate-order
      steps:
        - bean:
            ref: placeOrder

# The HTTP API and a site's own routes. It returns once the job is on disk.
- route:
    id: submit
    errorHandler: # the caller's own error handling applies
      noErrorHandler: {}
    from:
      uri: direct:filmgate-submit
      steps:
        - to:
            uri: direct:filmgate-intake
