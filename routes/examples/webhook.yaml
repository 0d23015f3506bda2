# Posts JSON to a web address for each job that fails or is held, and keeps trying until it answers with 2xx.
# Copy this file into routes/, and set webhook.url in etc/filmgate.properties.
# The JSON has no patient data. With webhook.full-receipt = true it is the whole receipt, which names the patient.
- route:
    id: webhook
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:filmgate-finished-webhook
      steps:
        - filter:
            expression:
              simple:
                expression: "${header.FilmgateState} in 'failed,held'"
            steps:
              - filter:
                  expression:
                    simple:
                      expression: "'{{webhook.full-receipt:false}}' != 'true'"
                  steps:
                    - setBody:
                        expression:
                          header:
                            expression: FilmgateSummary
              # Camel would send every header along.
              - removeHeaders:
                  pattern: "*"
              - setHeader:
                  name: Content-Type
                  expression:
                    constant:
                      expression: application/json; charset=UTF-8
              - to:
                  uri: "{{webhook.url}}"
                  parameters:
                    httpMethod: POST
                    connectTimeout: 5000
                    responseTimeout: 10000
