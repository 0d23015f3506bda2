# Jobs from an ActiveMQ Artemis queue, which any number of gateways may share, each with a home of its own.
# Copy this file into routes/ and add the client jars (see docs/messaging.md). The artemis.* values can be set in
# etc/filmgate.properties. A job is a BytesMessage, with options as properties: FilmgatePrinter, FilmgateCopies...

- beans:
    - name: artemis
      type: org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory
      properties:
        brokerURL: "{{artemis.url:tcp://localhost:61616}}"
        user: "{{artemis.user:filmgate}}"
        password: "{{artemis.password:filmgate}}"
        # No prefetch, so that a gateway has only the message that it is queueing.
        consumerWindowSize: 0

# Disk trouble: keep the message unacknowledged and try again.
- onException:
    exception:
      - io.filmgate.camel.RetryablePrintException
    redeliveryPolicy:
      maximumRedeliveries: -1
      redeliveryDelay: 5000
      allowRedeliveryWhileStopping: false
      retryAttemptedLogLevel: WARN

# It can never be queued: park it, with FilmgateCode and FilmgateReason, instead of having it delivered again.
- onException:
    exception:
      - io.filmgate.camel.RefusedPrintException
    handled:
      constant:
        expression: "true"
    steps:
      - log:
          loggingLevel: WARN
          message: "a message cannot be queued (${header.FilmgateCode}) and goes to the queue for refused messages"
      - to:
          uri: "jms:queue:{{artemis.refused:filmgate.refused}}?connectionFactory=#artemis&disableReplyTo=true"

# The message is acknowledged when this route ends, and by then the job is on our disk.
- route:
    id: artemis-jobs
    from:
      uri: "jms:queue:{{artemis.jobs:filmgate.jobs}}"
      parameters:
        connectionFactory: "#artemis"
        transacted: true
        lazyCreateTransactionManager: false
        cacheLevelName: CACHE_CONSUMER
        disableReplyTo: true
      steps:
        - filter:
            expression:
              simple:
                expression: "${header.FilmgateKey} == null || ${header.FilmgateKey} == ''"
            steps:
              - setHeader:
                  name: FilmgateKey
                  expression:
                    header:
                      expression: JMSMessageID
        # Dropped if this home knows the key. Otherwise held, since another gateway may have queued it.
        - setHeader:
            name: FilmgateRedelivered
            expression:
              header:
                expression: JMSRedelivered
        - to:
            uri: direct:filmgate-submit

# The receipt of each job that came with a key, which is also its JMSCorrelationID.
- route:
    id: artemis-receipts
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:filmgate-finished-artemis
      steps:
        - filter:
            expression:
              simple:
                expression: "${header.FilmgateKey} != ''"
            steps:
              - setHeader:
                  name: JMSCorrelationID
                  expression:
                    header:
                      expression: FilmgateKey
              - to:
                  uri: "jms:queue:{{artemis.receipts:filmgate.receipts}}?connectionFactory=#artemis"
