# HL7 orders over MLLP: see docs/hl7.md. This file is loaded once filmgate.hl7.port is set.
# The body is the message's bytes. Each order in it then passes rules.yaml, with its fields as headers.
- route:
    id: hl7-orders
    errorHandler: # the sender gets an AR, and nothing of the message is logged
      noErrorHandler: {}
    from:
      uri: hl7-mllp:orders
      steps:
        # It returns once the orders are on disk, and sets the acknowledgement.
        - bean:
            ref: takeHl7
