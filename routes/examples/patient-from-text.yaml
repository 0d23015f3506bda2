# Takes the patient from what a modality sends with its film: the session's label and owner, and the annotations.
# This one reads text such as "ID: 4810223  Acc: 26731223". Copy the file into routes/, fit the pattern to your
# modalities, and add this step to rules.yaml:
#
#        - to:
#            uri: direct:patient-from-text
#
# The pattern's groups may be patientid, issuer, patientname, birthdate and accession. See docs/identity.md.
- route:
    id: patient-from-text
    errorHandler: # the caller's own error handling applies
      noErrorHandler: {}
    from:
      uri: direct:patient-from-text
      steps:
        - setHeader:
            name: FilmgatePatientPattern
            expression:
              constant:
                expression: '(?i)(?<!study )(?<!exam )\b(?:PID|ID|MRN)[:# ]+(?<patientid>[^\s|,;]*\d[^\s|,;]*)|\bAcc(?:ession)?[:# ]+(?<accession>[^\s|,;]*\d[^\s|,;]*)'
        - bean:
            ref: findPatient
