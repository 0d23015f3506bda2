# The ways into the queue. A hot-folder endpoint delivers each input once it has settled and is whole;
# the intake bean claims it and commits the job to data/queue. Edit freely, then restart the gateway.

# DCMTK spool commands, in [PRINT] Directory
- route:
    id: spool-commands
    from:
      uri: hot-folder:spool
      steps:
        - bean:
            ref: intake

# Stored Print files, images, PDFs, folders and ZIPs, in inbox/print/PRINTER
- route:
    id: print-folders
    from:
      uri: hot-folder:print
      steps:
        - bean:
            ref: intake

# For a site's own routes: returns once the job is on disk
- route:
    id: submit
    errorHandler: # the caller's own error handling applies
      noErrorHandler: {}
    from:
      uri: direct:filmgate-submit
      steps:
        - bean:
            ref: intake
