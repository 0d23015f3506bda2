# Every input becomes a job here. One that this route neither queues, rejects nor discards fails as not-queued.
- route:
    id: filmgate-intake
    errorHandler: # the caller's own error handling applies
      noErrorHandler: {}
    from:
      uri: direct:filmgate-intake
      steps:
        # Sets FilmgateKind, FilmgatePrinter and, for DICOM, FilmgateModality and the like.
        - bean:
            ref: identify
        # The site's rules, in rules.yaml.
        - to:
            uri: direct:filmgate-rules
        - doTry:
            steps:
              - choice:
                  when:
                    - expression:
                        simple:
                          expression: "${header.FilmgateKind} == 'spool-command'"
                      steps:
                        - bean:
                            ref: readSpoolCommand
                    - expression:
                        simple:
                          expression: "${header.FilmgateKind} == 'stored-print'"
                      steps:
                        - bean:
                            ref: readStoredPrint
                    # It waits for the Stored Print that names it, and makes no job of its own.
                    - expression:
                        simple:
                          expression: "${header.FilmgateKind} == 'hardcopy-image'"
                      steps:
                        - bean:
                            ref: keepImage
                  otherwise:
                    steps:
                      - bean:
                          ref: compose
              - bean:
                  ref: enqueue
            doCatch:
              - exception:
                  - io.filmgate.camel.RefusedPrintException
                steps:
                  # Bad input goes to outbox/failed, with its reason.
                  - bean:
                      ref: reject
