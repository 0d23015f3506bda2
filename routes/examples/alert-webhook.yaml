# Posts each trouble, its end, and each job that fails or is held, and keeps trying until the answer is 2xx.
# Copy this file into routes/, and set alert.url in etc/filmgate.properties. The JSON has no patient data.
- route:
    id: alert-webhook
    errorHandler: # the event log offers the event again
      noErrorHandler: {}
    from:
      uri: direct:filmgate-event-webhook
      steps:
        - filter:
            expression:
              simple:
                expression: "${header.FilmgateEvent} !in 'job-queued,job-done,job-awaiting-release,job-identified,job-expired'"
            steps:
              # Camel would send every header along.
              - removeHeaders:
                  pattern: "*"
              - setHeader:
                  name: Content-Type
                  expression:
                    constant:
                      expression: application/json; charset=UTF-8
              - to:
                  uri: "{{alert.url}}"
                  parameters:
                    httpMethod: POST
                    connectTimeout: 5000
                    responseTimeout: 10000
