# Tells the sender of an HL7 order how its job ended: see docs/hl7.md. This file is loaded once filmgate.hl7.status is set.
# The body is the message's bytes, and FilmgateState is done, held or failed.
- route:
    id: hl7-status
    errorHandler: # the event log offers the status again
      noErrorHandler: {}
    from:
      uri: direct:filmgate-hl7-status
      steps:
        - to:
            uri: hl7-mllp:status
