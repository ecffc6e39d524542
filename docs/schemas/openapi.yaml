openapi: 3.1.0
info:
  title: moonledger
  version: '1'
  description: A double-entry ledger. Get a token from `POST /api/auth/login`; it
    works in one company. `Accept-Language` (`en` or `ar`) picks the language of messages
    and labels.
paths:
  /api/accounting/accounts:
    get:
      operationId: accounts_list
      description: The chart of accounts. An account with lines cannot be deleted
        or made a header.
      parameters:
      - in: query
        name: account_type
        schema:
          type: string
          x-spec-enum-id: 7f4f0c2f1015a3a2
          title: Type
          enum:
          - detail
          - header
        description: |-
          Entries go to detail accounts; a header adds up the accounts under it.

          * `header` - Header
          * `detail` - Detail
        allowEmptyValue: true
      - in: query
        name: classification
        schema:
          type: string
          x-spec-enum-id: 8efa9e8a97bd764e
          enum:
          - assets
          - equity
          - expenses
          - liabilities
          - revenue
        description: |-
          * `assets` - Assets
          * `liabilities` - Liabilities
          * `equity` - Equity
          * `revenue` - Revenue
          * `expenses` - Expenses
        allowEmptyValue: true
      - in: query
        name: code
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: control
        schema:
          type: string
          x-spec-enum-id: aa55acf88dbef5b0
          title: Control account
          enum:
          - payable
          - receivable
        description: |-
          Every line on a control account names a partner.

          * `receivable` - Receivable
          * `payable` - Payable
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: parent_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: code, name, name_ar.'
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: a3e272c4b9d7822a
          enum:
          - active
          - inactive
        description: |-
          * `active` - Active
          * `inactive` - Inactive
        allowEmptyValue: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAccountList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: accounts_create
      description: The chart of accounts. An account with lines cannot be deleted
        or made a header.
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AccountRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Account'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/accounts/{id}:
    get:
      operationId: accounts_retrieve
      description: The chart of accounts. An account with lines cannot be deleted
        or made a header.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Account'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: accounts_update
      description: The chart of accounts. An account with lines cannot be deleted
        or made a header.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAccountRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Account'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: accounts_partial_update
      description: The chart of accounts. An account with lines cannot be deleted
        or made a header.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAccountRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Account'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: accounts_destroy
      description: The chart of accounts. An account with lines cannot be deleted
        or made a header.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/allocations:
    get:
      operationId: allocations_list
      description: Which item pays which, newest first.
      parameters:
      - in: query
        name: include_ended
        schema:
          type: boolean
        description: Also those that were released, or ended by a reversal.
        allowEmptyValue: true
      - in: query
        name: line_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - allocations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAllocationList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: allocations_create
      description: Allocates two open items of one partner to each other, and books
        any exchange difference.
      tags:
      - allocations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AllocationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Allocation'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/allocations/{id}:
    get:
      operationId: allocations_retrieve
      description: Which item pays which, newest first.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Allocation'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    delete:
      operationId: allocations_destroy
      description: Releases it, and reverses its exchange entry. One from a closed
        period ends today instead.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/allocations/book-differences:
    post:
      operationId: allocations_book_differences_create
      description: Posts the exchange differences of the allocations that have none
        yet.
      tags:
      - allocations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DifferencesRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DifferencesAnswer'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/ap/balances:
    get:
      operationId: ap_balances_retrieve
      description: What each partner is owed, by control account.
      parameters:
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - ap
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PartnerBalances'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/ap/statement/{id}:
    get:
      operationId: ap_statement_retrieve
      description: A partner's lines on the payable accounts, with a running balance.
      parameters:
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: end_date
        schema:
          type: string
          format: date
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: start_date
        schema:
          type: string
          format: date
        required: true
      tags:
      - ap
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PartnerStatement'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/ar/balances:
    get:
      operationId: ar_balances_retrieve
      description: What each partner owes, by control account.
      parameters:
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - ar
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PartnerBalances'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/ar/statement/{id}:
    get:
      operationId: ar_statement_retrieve
      description: A partner's lines on the receivable accounts, with a running balance.
      parameters:
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: end_date
        schema:
          type: string
          format: date
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: start_date
        schema:
          type: string
          format: date
        required: true
      tags:
      - ar
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PartnerStatement'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/audit-packs:
    get:
      operationId: audit_packs_list
      description: A fiscal year's statements, ledgers, journal and documents in one
        ZIP, with the means to check them.
      parameters:
      - in: query
        name: fiscal_year_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 01629a8b1891326e
          enum:
          - done
          - failed
          - running
        description: |-
          * `running` - Being made
          * `done` - Ready
          * `failed` - Failed
        allowEmptyValue: true
      tags:
      - audit-packs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditPackList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: audit_packs_create
      description: Asks the worker for a pack. Read it until its `status` is no longer
        `running`.
      tags:
      - audit-packs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AuditPackRequestRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/AuditPack'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/audit-packs/{id}:
    get:
      operationId: audit_packs_retrieve
      description: A fiscal year's statements, ledgers, journal and documents in one
        ZIP, with the means to check them.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - audit-packs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/AuditPack'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    delete:
      operationId: audit_packs_destroy
      description: A fiscal year's statements, ledgers, journal and documents in one
        ZIP, with the means to check them.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - audit-packs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/audit-packs/{id}/download:
    get:
      operationId: audit_packs_download_retrieve
      description: The ZIP. It answers 422 unless the pack is `done`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - audit-packs
      security:
      - token: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/bank-accounts:
    get:
      operationId: bank_accounts_list
      description: Bank, cash and card accounts that are checked against statements.
      parameters:
      - in: query
        name: account_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - bank-accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBankAccountList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: bank_accounts_create
      description: Bank, cash and card accounts that are checked against statements.
      tags:
      - bank-accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BankAccountRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankAccount'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/bank-accounts/{id}:
    get:
      operationId: bank_accounts_retrieve
      description: Bank, cash and card accounts that are checked against statements.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - bank-accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankAccount'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: bank_accounts_update
      description: Bank, cash and card accounts that are checked against statements.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - bank-accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBankAccountRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankAccount'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: bank_accounts_partial_update
      description: Bank, cash and card accounts that are checked against statements.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - bank-accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBankAccountRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankAccount'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: bank_accounts_destroy
      description: Bank, cash and card accounts that are checked against statements.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - bank-accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/bank-accounts/{id}/auto-match:
    post:
      operationId: bank_accounts_auto_match_create
      description: Links lines to posted entries where there is no doubt, and posts
        by the rules that have `auto_post`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - bank-accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/AutoMatch'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/bank-accounts/{id}/reconciliation:
    get:
      operationId: bank_accounts_reconciliation_retrieve
      description: How the ledger's balance leads to the bank's, in the bank account's
        currency.
      parameters:
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - bank-accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BankReconciliation'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/bank-lines:
    get:
      operationId: bank_lines_list
      description: The lines of imported statements, oldest first. Each action answers
        with the line as it then is.
      parameters:
      - in: query
        name: bank_account_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: Part of the text or the reference, or the amount.
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 8166dea81865d553
          enum:
          - matched
          - open
        description: |-
          * `open` - Open
          * `matched` - Matched
        allowEmptyValue: true
      tags:
      - bank-lines
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBankLineList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/bank-lines/{id}:
    get:
      operationId: bank_lines_retrieve
      description: The lines of imported statements, oldest first. Each action answers
        with the line as it then is.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - bank-lines
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankLine'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/bank-lines/{id}/accept:
    post:
      operationId: bank_lines_accept_create
      description: Does what the line's suggestion says.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - bank-lines
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcceptRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankLine'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/bank-lines/{id}/book:
    post:
      operationId: bank_lines_book_create
      description: Makes the line's entry. Where it may not be posted at once, the
        line stays open until its draft is.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - bank-lines
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BookRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankLine'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/bank-lines/{id}/match:
    post:
      operationId: bank_lines_match_create
      description: Matches the line with posted journal lines of the same sum.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - bank-lines
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MatchRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankLine'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/bank-lines/{id}/unmatch:
    post:
      operationId: bank_lines_unmatch_create
      description: Opens the line again, with the others of its match. An entry that
        was made from it stays posted.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - bank-lines
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UnmatchRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/BankLine'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/budgets:
    get:
      operationId: budgets_list
      description: Also creates them.
      parameters:
      - in: query
        name: fiscal_year_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: name, name_ar.'
        allowEmptyValue: true
      tags:
      - budgets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBudgetList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: budgets_create
      description: Also creates them.
      tags:
      - budgets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BudgetRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Budget'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/budgets/{id}:
    get:
      operationId: budgets_retrieve
      description: Also creates them.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - budgets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Budget'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: budgets_update
      description: Also creates them.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - budgets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBudgetRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Budget'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: budgets_partial_update
      description: Also creates them.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - budgets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBudgetRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Budget'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: budgets_destroy
      description: Also creates them.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - budgets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/budgets/{id}/export:
    get:
      operationId: budgets_export_retrieve
      description: The amounts by month. `POST /imports/budget` reads the CSV and
        XLSX files back.
      parameters:
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - pdf
          - xlsx
          default: csv
        allowEmptyValue: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - budgets
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/changes:
    get:
      operationId: changes_list
      description: The change log, newest first. It also holds the changes of records
        that are deleted.
      parameters:
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - account
          - allocation
          - audit_pack
          - bank_account
          - bank_line
          - budget
          - company
          - cost_center
          - entry
          - entry_template
          - exchange_rate
          - fiscal_period
          - fiscal_year
          - invitation
          - journal_entry
          - member
          - partner
          - reconciliation
          - reconciliation_rule
          - recurring_entry
          - token
          - webhook
        description: |-
          * `account` - account
          * `allocation` - allocation
          * `audit_pack` - audit_pack
          * `bank_account` - bank_account
          * `bank_line` - bank_line
          * `budget` - budget
          * `company` - company
          * `cost_center` - cost_center
          * `entry` - entry
          * `entry_template` - entry_template
          * `exchange_rate` - exchange_rate
          * `fiscal_period` - fiscal_period
          * `fiscal_year` - fiscal_year
          * `invitation` - invitation
          * `journal_entry` - journal_entry
          * `member` - member
          * `partner` - partner
          * `reconciliation` - reconciliation
          * `reconciliation_rule` - reconciliation_rule
          * `recurring_entry` - recurring_entry
          * `token` - token
          * `webhook` - webhook
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: record_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: user_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      tags:
      - changes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedChangeList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/changes/{id}:
    get:
      operationId: changes_retrieve
      description: The change log, newest first. It also holds the changes of records
        that are deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - changes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Change'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/companies:
    get:
      operationId: companies_list
      description: 'The companies that you are a member of. A token works in one of
        them: log in to the others.'
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - companies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCompanyList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: companies_create
      description: Creates a company with you as its owner.
      tags:
      - companies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCompanyRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Company'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/companies/{id}:
    get:
      operationId: companies_retrieve
      description: 'The companies that you are a member of. A token works in one of
        them: log in to the others.'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - companies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Company'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: companies_update
      description: Changes the settings of the token's company. For owners.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - companies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCompanyRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Company'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: companies_partial_update
      description: Changes the settings of the token's company. For owners.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - companies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCompanyRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Company'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/companies/{id}/logo:
    get:
      operationId: companies_logo_retrieve
      description: The logo of the token's company, as it is stored.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - companies
      security:
      - token: []
      responses:
        '200':
          content:
            image/*:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: companies_logo_create
      description: Replaces the logo. For owners.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - companies
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LogoUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Company'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: companies_logo_destroy
      description: Removes the logo. For owners.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - companies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/cost-centers:
    get:
      operationId: cost_centers_list
      description: Cost centres, which a journal line may name.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: is_active
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: code, name, name_ar.'
        allowEmptyValue: true
      tags:
      - cost-centers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCostCenterList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: cost_centers_create
      description: Cost centres, which a journal line may name.
      tags:
      - cost-centers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CostCenterRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/CostCenter'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/cost-centers/{id}:
    get:
      operationId: cost_centers_retrieve
      description: Cost centres, which a journal line may name.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - cost-centers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/CostCenter'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: cost_centers_update
      description: Cost centres, which a journal line may name.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - cost-centers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCostCenterRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/CostCenter'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: cost_centers_partial_update
      description: Cost centres, which a journal line may name.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - cost-centers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCostCenterRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/CostCenter'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: cost_centers_destroy
      description: Cost centres, which a journal line may name.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - cost-centers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/emails:
    get:
      operationId: emails_list
      description: The company's emails, newest first. `sent` means that the email
        server has accepted one.
      parameters:
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: 548751ad0f8fde96
          enum:
          - failing_schedule
          - invitation
          - reminder
          - statement
        description: |-
          * `statement` - Statement
          * `reminder` - Reminder
          * `invitation` - Invitation
          * `failing_schedule` - Failing recurring journal
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: recipient, subject.'
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 680311eb03e39afc
          enum:
          - failed
          - pending
          - sent
          - withdrawn
        description: |-
          * `pending` - Waiting to be sent
          * `sent` - Sent
          * `failed` - Failed
          * `withdrawn` - Withdrawn
        allowEmptyValue: true
      tags:
      - emails
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEmailList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/emails/{id}:
    get:
      operationId: emails_retrieve
      description: The company's emails, newest first. `sent` means that the email
        server has accepted one.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - emails
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Email'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/emails/{id}/download:
    get:
      operationId: emails_download_retrieve
      description: The statement that went with it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - emails
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/emails/{id}/resend:
    post:
      operationId: emails_resend_create
      description: Tries a failed statement or notice again, as it was written.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - emails
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Email'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/emails/{id}/withdraw:
    post:
      operationId: emails_withdraw_create
      description: Stops a statement or a reminder that still waits.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - emails
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Email'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/entry-templates:
    get:
      operationId: entry_templates_list
      description: Reusable sets of lines. A template with active schedules cannot
        be deleted.
      parameters:
      - in: query
        name: entry_type
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: is_active
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: made_for_schedule
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: name, name_ar, description, description_ar.'
        allowEmptyValue: true
      tags:
      - entry-templates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEntryTemplateList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: entry_templates_create
      description: Reusable sets of lines. A template with active schedules cannot
        be deleted.
      tags:
      - entry-templates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryTemplateRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryTemplate'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/entry-templates/{id}:
    get:
      operationId: entry_templates_retrieve
      description: Reusable sets of lines. A template with active schedules cannot
        be deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entry-templates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryTemplate'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: entry_templates_update
      description: Reusable sets of lines. A template with active schedules cannot
        be deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entry-templates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedEntryTemplateRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryTemplate'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: entry_templates_partial_update
      description: Reusable sets of lines. A template with active schedules cannot
        be deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entry-templates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedEntryTemplateRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryTemplate'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: entry_templates_destroy
      description: Reusable sets of lines. A template with active schedules cannot
        be deleted.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entry-templates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/entry-templates/{id}/apply:
    post:
      operationId: entry_templates_apply_create
      description: Makes a draft journal entry from the template.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entry-templates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ApplicationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/exchange-rates:
    get:
      operationId: exchange_rates_list
      description: Exchange rates. A foreign line without a rate takes the latest
        on or before its date.
      parameters:
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: currency, source.'
        allowEmptyValue: true
      tags:
      - exchange-rates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExchangeRateList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: exchange_rates_create
      description: Exchange rates. A foreign line without a rate takes the latest
        on or before its date.
      tags:
      - exchange-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExchangeRateRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ExchangeRate'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/exchange-rates/{id}:
    get:
      operationId: exchange_rates_retrieve
      description: Exchange rates. A foreign line without a rate takes the latest
        on or before its date.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - exchange-rates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ExchangeRate'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: exchange_rates_update
      description: Exchange rates. A foreign line without a rate takes the latest
        on or before its date.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - exchange-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedExchangeRateRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ExchangeRate'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: exchange_rates_partial_update
      description: Exchange rates. A foreign line without a rate takes the latest
        on or before its date.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - exchange-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedExchangeRateRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ExchangeRate'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: exchange_rates_destroy
      description: Exchange rates. A foreign line without a rate takes the latest
        on or before its date.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - exchange-rates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/exports/accounts:
    get:
      operationId: exports_accounts_retrieve
      description: The chart of accounts.
      parameters:
      - in: query
        name: account_type
        schema:
          type: string
          x-spec-enum-id: 7f4f0c2f1015a3a2
          title: Type
          enum:
          - detail
          - header
        description: |-
          Entries go to detail accounts; a header adds up the accounts under it.

          * `header` - Header
          * `detail` - Detail
        allowEmptyValue: true
      - in: query
        name: classification
        schema:
          type: string
          x-spec-enum-id: 8efa9e8a97bd764e
          enum:
          - assets
          - equity
          - expenses
          - liabilities
          - revenue
        description: |-
          * `assets` - Assets
          * `liabilities` - Liabilities
          * `equity` - Equity
          * `revenue` - Revenue
          * `expenses` - Expenses
        allowEmptyValue: true
      - in: query
        name: code
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: control
        schema:
          type: string
          x-spec-enum-id: aa55acf88dbef5b0
          title: Control account
          enum:
          - payable
          - receivable
        description: |-
          Every line on a control account names a partner.

          * `receivable` - Receivable
          * `payable` - Payable
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - pdf
          - xlsx
          default: csv
        allowEmptyValue: true
      - in: query
        name: parent_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: code, name, name_ar.'
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: a3e272c4b9d7822a
          enum:
          - active
          - inactive
        description: |-
          * `active` - Active
          * `inactive` - Inactive
        allowEmptyValue: true
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/exports/journal:
    get:
      operationId: exports_journal_retrieve
      description: |-
        The lines of the posted entries, or of those with another `status`.

        The PDF is a day book. The format `ledger` is a plain-text journal for ledger and hledger.
      parameters:
      - in: query
        name: account_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: after_sequence
        schema:
          type: integer
          format: int64
          minimum: 0
        allowEmptyValue: true
      - in: query
        name: cost_center_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: entry_type
        schema:
          type: string
          x-spec-enum-id: 5ce96a247bb048b0
          title: Type
          enum:
          - closing
          - netting
          - opening
          - reversal
          - standard
        description: |-
          * `standard` - Standard
          * `opening` - Opening
          * `closing` - Closing
          * `reversal` - Reversal
          * `netting` - Netting
        allowEmptyValue: true
      - in: query
        name: fiscal_year_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - ledger
          - pdf
          - xlsx
          default: csv
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: recurring_entry_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: reference
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: An amount, or part of a text or a partner's name.
        allowEmptyValue: true
      - in: query
        name: source
        schema:
          type: string
          x-spec-enum-id: cabf3161681a7951
          enum:
          - exchange
          - import
          - manual
          - merge
          - netting
          - payment
          - revaluation
          - review
          - schedule
          - year_end
        description: |-
          * `manual` - Manual
          * `schedule` - Recurring journal
          * `import` - Import
          * `year_end` - Year end
          * `netting` - Netting
          * `review` - Income or expense
          * `payment` - Payment
          * `exchange` - Exchange difference
          * `revaluation` - Revaluation
          * `merge` - Merge of partners
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 636dd7bf415b8c5d
          enum:
          - approved
          - cancelled
          - draft
          - posted
        description: |-
          * `draft` - Draft
          * `approved` - Approved
          * `posted` - Posted
          * `cancelled` - Cancelled
        allowEmptyValue: true
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            text/plain:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/fiscal-periods:
    get:
      operationId: fiscal_periods_list
      description: The months of the fiscal years.
      parameters:
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        description: Those that end on or after this day.
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        description: Those that start on or before this day.
        allowEmptyValue: true
      - in: query
        name: fiscal_year_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: da18659620c74b54
          enum:
          - closed
          - open
        description: |-
          * `open` - Open
          * `closed` - Closed
        allowEmptyValue: true
      tags:
      - fiscal-periods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFiscalPeriodList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/fiscal-periods/{id}:
    get:
      operationId: fiscal_periods_retrieve
      description: The months of the fiscal years.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fiscal-periods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalPeriod'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/fiscal-periods/{id}/close:
    post:
      operationId: fiscal_periods_close_create
      description: Nothing posts into a closed period. One with drafts does not close.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - fiscal-periods
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClosingRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalPeriod'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/fiscal-periods/{id}/reopen:
    post:
      operationId: fiscal_periods_reopen_create
      description: For owners. A `lock_date` in or after the period moves to the day
        before it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - fiscal-periods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalPeriod'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/fiscal-years:
    get:
      operationId: fiscal_years_list
      description: Fiscal years with monthly periods. One is also made when an entry
        first needs it.
      parameters:
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        description: Those that end on or after this day.
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        description: Those that start on or before this day.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: name.'
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: da18659620c74b54
          enum:
          - closed
          - open
        description: |-
          * `open` - Open
          * `closed` - Closed
        allowEmptyValue: true
      tags:
      - fiscal-years
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFiscalYearList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: fiscal_years_create
      description: Fiscal years with monthly periods. One is also made when an entry
        first needs it.
      tags:
      - fiscal-years
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FiscalYearRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalYear'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/fiscal-years/{id}:
    get:
      operationId: fiscal_years_retrieve
      description: Fiscal years with monthly periods. One is also made when an entry
        first needs it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fiscal-years
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalYear'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: fiscal_years_update
      description: Fiscal years with monthly periods. One is also made when an entry
        first needs it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fiscal-years
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFiscalYearRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalYear'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: fiscal_years_partial_update
      description: Fiscal years with monthly periods. One is also made when an entry
        first needs it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fiscal-years
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFiscalYearRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalYear'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: fiscal_years_destroy
      description: Fiscal years with monthly periods. One is also made when an entry
        first needs it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fiscal-years
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/fiscal-years/{id}/close:
    post:
      operationId: fiscal_years_close_create
      description: Posts the year's profit into retained earnings, and closes its
        periods.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - fiscal-years
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/YearClosingRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalYear'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/fiscal-years/{id}/reopen:
    post:
      operationId: fiscal_years_reopen_create
      description: Reverses the closing entry, and reopens the periods. For owners.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - fiscal-years
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FiscalYear'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/imports:
    get:
      operationId: imports_list
      description: Each import is all or nothing. One that fails answers 422, with
        its rows' errors in `data`.
      parameters:
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: f0416359d610e21e
          enum:
          - accounts
          - bank-statement
          - budget
          - exchange-rates
          - journal
          - open-items
          - opening-balances
          - partners
        description: |-
          * `accounts` - Chart of accounts
          * `partners` - Partners
          * `exchange-rates` - Exchange rates
          * `opening-balances` - Opening balances
          * `open-items` - Open items
          * `journal` - Journal
          * `bank-statement` - Bank statement
          * `budget` - Budget
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedImportList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/imports/{id}:
    get:
      operationId: imports_retrieve
      description: Each import is all or nothing. One that fails answers 422, with
        its rows' errors in `data`.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/imports/{id}/undo:
    post:
      operationId: imports_undo_create
      description: Deletes the lines of a bank statement, if none is matched. Reverses
        or cancels an opening entry.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/imports/accounts:
    post:
      operationId: imports_accounts_create
      description: 'Columns: `code, name, classification`, and optionally `name_ar,
        account_type, parent_code, control`.'
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/imports/bank-statement:
    post:
      operationId: imports_bank_statement_create
      description: |-
        A camt.052 or 053, MT940, OFX or QFX file, or a table with a `date`, a `description`, and an
        `amount` or `debit` and `credit`. Lines that are already there are counted as `duplicates`.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BankStatementUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/imports/budget:
    post:
      operationId: imports_budget_create
      description: |-
        Columns: `account`, optionally `cost_center`, and then a column for each month, or `period` and
        `amount`, or only a `year_total` to spread. Lines that the file does not name are kept.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BudgetUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/imports/exchange-rates:
    post:
      operationId: imports_exchange_rates_create
      description: 'Columns: `date, currency, rate`, or `date` and a column for each
        currency.'
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ExchangeRatesUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/imports/journal:
    post:
      operationId: imports_journal_create
      description: |-
        Columns: `entry, date, account`, then `debit, credit` or one signed `amount`, and optionally
        `type, reference, description, memo, partner, cost_center, due_date, currency, exchange_rate,
        settles, line_reference, document_date`.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/imports/open-items:
    post:
      operationId: imports_open_items_create
      description: |-
        Columns: `partner, amount`, and optionally `reference, date, due_date, currency, exchange_rate`; or an
        aging summary. The items are booked against the clearing account, and `created` counts them.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OpenItemsUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/imports/opening-balances:
    post:
      operationId: imports_opening_balances_create
      description: |-
        A trial balance: `account`, then `debit, credit` or one signed `balance`, and optionally `name,
        classification`. It makes one opening entry, and any accounts that are missing. A control account's
        balance goes to the clearing account, which its open items then empty.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OpeningBalancesUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/imports/partners:
    post:
      operationId: imports_partners_create
      description: |-
        Columns: `name`, and optionally `code, name_ar, kind, email, phone, address, tax_number,
        payment_terms_days`. A partner that is already there only gains the details that it lacks.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: Done.
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Import'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: A worker runs it. Follow it at `/imports/{id}`.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/integrity-check:
    get:
      operationId: integrity_check_retrieve
      description: Checks the books from their lines. Each check has a list of findings;
        `head` ends the hash chain.
      parameters:
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      tags:
      - integrity-check
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    type: object
                    required:
                    - ok
                    - head
                    - postings
                    properties:
                      ok:
                        type: boolean
                      head:
                        type: string
                      postings:
                        type: integer
                    additionalProperties:
                      type: array
                      items:
                        type: object
                        required:
                        - message
                        additionalProperties: true
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/invitations:
    get:
      operationId: invitations_list
      description: The invitations that nobody has accepted. `name` only reminds you
        whom one is for.
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvitationList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: invitations_create
      description: Makes a code that lets one person in, at `/join?code=CODE` or with
        `POST /api/auth/join`.
      tags:
      - invitations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/NewInvitation'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/invitations/{id}:
    get:
      operationId: invitations_retrieve
      description: The invitations that nobody has accepted. `name` only reminds you
        whom one is for.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Invitation'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    delete:
      operationId: invitations_destroy
      description: Withdraws an invitation.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries:
    get:
      operationId: journal_entries_list
      description: 'Journal entries, newest first. A posted entry never changes: it
        is corrected by a reversal.'
      parameters:
      - in: query
        name: account_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: after_sequence
        schema:
          type: integer
          format: int64
          minimum: 0
        allowEmptyValue: true
      - in: query
        name: cost_center_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: entry_type
        schema:
          type: string
          x-spec-enum-id: 5ce96a247bb048b0
          title: Type
          enum:
          - closing
          - netting
          - opening
          - reversal
          - standard
        description: |-
          * `standard` - Standard
          * `opening` - Opening
          * `closing` - Closing
          * `reversal` - Reversal
          * `netting` - Netting
        allowEmptyValue: true
      - in: query
        name: fiscal_year_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: recurring_entry_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: reference
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: An amount, or part of a text or a partner's name.
        allowEmptyValue: true
      - in: query
        name: source
        schema:
          type: string
          x-spec-enum-id: cabf3161681a7951
          enum:
          - exchange
          - import
          - manual
          - merge
          - netting
          - payment
          - revaluation
          - review
          - schedule
          - year_end
        description: |-
          * `manual` - Manual
          * `schedule` - Recurring journal
          * `import` - Import
          * `year_end` - Year end
          * `netting` - Netting
          * `review` - Income or expense
          * `payment` - Payment
          * `exchange` - Exchange difference
          * `revaluation` - Revaluation
          * `merge` - Merge of partners
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 636dd7bf415b8c5d
          enum:
          - approved
          - cancelled
          - draft
          - posted
        description: |-
          * `draft` - Draft
          * `approved` - Approved
          * `posted` - Posted
          * `cancelled` - Cancelled
        allowEmptyValue: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedJournalEntryList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: journal_entries_create
      description: Makes a draft or, with `post`, a posted entry.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JournalEntryRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/journal-entries/{entry_id}/attachments:
    get:
      operationId: journal_entries_attachments_list
      description: A journal entry's attachments, oldest first. A posted or locked
        entry takes them too.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedJournalAttachmentList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: journal_entries_attachments_create
      description: A journal entry's attachments, oldest first. A posted or locked
        entry takes them too.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - journal-entries
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AttachmentUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalAttachment'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{entry_id}/attachments/{id}:
    get:
      operationId: journal_entries_attachments_retrieve
      description: A journal entry's attachments, oldest first. A posted or locked
        entry takes them too.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalAttachment'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    delete:
      operationId: journal_entries_attachments_destroy
      description: Takes it off the entry, which the change log records. An approved
        or posted entry needs an accountant.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{entry_id}/attachments/{id}/download:
    get:
      operationId: journal_entries_attachments_download_retrieve
      description: The file as it was sent, always as an attachment.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/journal-entries/{id}:
    get:
      operationId: journal_entries_retrieve
      description: 'Journal entries, newest first. A posted entry never changes: it
        is corrected by a reversal.'
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: journal_entries_update
      description: Changes a draft, which withdraws its approval. `lines` replaces
        all of the old ones.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedJournalEntryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: journal_entries_partial_update
      description: Changes a draft, which withdraws its approval. `lines` replaces
        all of the old ones.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedJournalEntryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: journal_entries_destroy
      description: Cancels a draft. It keeps its number and stays readable.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{id}/approve:
    post:
      operationId: journal_entries_approve_create
      description: With the company's `require_approval`, neither its last editor
        nor whoever last changed its lines may.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VersionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{id}/copy:
    post:
      operationId: journal_entries_copy_create
      description: Makes a draft like the entry. Its due dates move with its date,
        and it settles nothing.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CopyRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{id}/correct:
    post:
      operationId: journal_entries_correct_create
      description: Posts the entry's reversal, and gives a new draft with the entry's
        content and attachments.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryCorrectionRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CorrectingDraft'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{id}/make-template:
    post:
      operationId: journal_entries_make_template_create
      description: Makes a template with the entry's lines.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NamingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MadeTemplate'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{id}/post:
    post:
      operationId: journal_entries_post_create
      description: Posts a draft, and with it the reversal that `reverse_on` asks
        for.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VersionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{id}/reverse:
    post:
      operationId: journal_entries_reverse_create
      description: Posts the entry's reversal, and gives that.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReversalRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/journal-entries/{id}/voucher:
    get:
      operationId: journal_entries_voucher_retrieve
      description: The entry as a receipt, payment or journal voucher, with its amount
        in words.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - journal-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/journal-entries/batch:
    post:
      operationId: journal_entries_batch_create
      description: Stores up to 1,000 entries, all or none, and gives them back in
        the same order.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    type: array
                    items:
                      $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/journal-entries/cancel:
    post:
      operationId: journal_entries_cancel_create
      description: Cancels up to 1,000 drafts, all or none.
      tags:
      - journal-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancellationRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/ledger/account/{id}:
    get:
      operationId: ledger_account_retrieve
      description: An account's posted lines in date order, with a running balance.
      parameters:
      - in: query
        name: cost_center_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: from_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: to_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      tags:
      - ledger
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountLedger'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/ledger/balances:
    get:
      operationId: ledger_balances_retrieve
      description: The balances of some accounts, or of all detail accounts.
      parameters:
      - in: query
        name: account_ids
        schema:
          type: string
        description: Separated by commas. Leave out for all detail accounts.
        allowEmptyValue: true
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - ledger
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Balances'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/ledger/trial-balance:
    get:
      operationId: ledger_trial_balance_retrieve
      description: Opening balance, movement and closing balance of each account,
        from posted entries.
      parameters:
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: fiscal_year_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: fold_earlier_years
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: include_closing
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: include_zero_balances
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: level
        schema:
          type: string
          enum:
          - all
          - detail
          - header
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - ledger
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrialBalance'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/members:
    get:
      operationId: members_list
      description: Who may use the company, in which role. An invitation adds one;
        removing one revokes their tokens.
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: role
        schema:
          type: string
          x-spec-enum-id: 8b73e0381719b785
          enum:
          - accountant
          - bookkeeper
          - owner
          - viewer
        description: |-
          * `viewer` - Viewer
          * `bookkeeper` - Bookkeeper
          * `accountant` - Accountant
          * `owner` - Owner
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: user__email.'
        allowEmptyValue: true
      tags:
      - members
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMemberList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/members/{id}:
    get:
      operationId: members_retrieve
      description: Who may use the company, in which role. An invitation adds one;
        removing one revokes their tokens.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - members
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Member'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: members_update
      description: Who may use the company, in which role. An invitation adds one;
        removing one revokes their tokens.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMemberRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Member'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: members_partial_update
      description: Who may use the company, in which role. An invitation adds one;
        removing one revokes their tokens.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMemberRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Member'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: members_destroy
      description: Who may use the company, in which role. An invitation adds one;
        removing one revokes their tokens.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - members
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/netting:
    post:
      operationId: netting_create
      description: Posts an entry that offsets a partner's receivable against their
        payable.
      tags:
      - netting
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NettingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Netted'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/partners:
    get:
      operationId: partners_list
      description: Customers, vendors and others. Any partner may have receivables
        and payables.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: is_active
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: a0a2786a0fcbb5d7
          enum:
          - bank
          - business
          - customer
          - employee
          - vendor
        description: |-
          * `customer` - Customer
          * `vendor` - Vendor
          * `employee` - Employee
          * `bank` - Bank
          * `business` - Business
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: code, name, name_ar, email, tax_number.'
        allowEmptyValue: true
      tags:
      - partners
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPartnerList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: partners_create
      description: Customers, vendors and others. Any partner may have receivables
        and payables.
      tags:
      - partners
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PartnerRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Partner'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/partners/{id}:
    get:
      operationId: partners_retrieve
      description: Customers, vendors and others. Any partner may have receivables
        and payables.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - partners
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Partner'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: partners_update
      description: Customers, vendors and others. Any partner may have receivables
        and payables.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - partners
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPartnerRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Partner'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: partners_partial_update
      description: Customers, vendors and others. Any partner may have receivables
        and payables.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - partners
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPartnerRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Partner'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: partners_destroy
      description: Customers, vendors and others. Any partner may have receivables
        and payables.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - partners
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/partners/{id}/merge:
    post:
      operationId: partners_merge_create
      description: |-
        Moves this partner's open items to another, and retires it.

        With `require_approval` it answers 202 and moves nothing, until someone else sends the same request.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - partners
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MergeRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Merged'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '202':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Merged'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/partners/{id}/position:
    get:
      operationId: partners_position_retrieve
      description: Both balances, and the most that could be netted. It posts nothing.
      parameters:
      - in: query
        name: currency
        schema:
          type:
          - string
          - 'null'
        description: Counts only this currency's lines, in their own amounts. By default
          all, in the base currency.
        allowEmptyValue: true
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: By default today.
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - partners
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Position'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/partners/{id}/send-reminder:
    post:
      operationId: partners_send_reminder_create
      description: Emails the customer what is overdue today, with their statement.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - partners
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WordingRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedEmail'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedEmail'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/partners/{id}/send-statement:
    post:
      operationId: partners_send_statement_create
      description: Emails the partner their statement as a PDF.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - partners
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StatementEmailRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedEmail'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedEmail'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/payments:
    post:
      operationId: payments_create
      description: Makes a payment's journal entry. Its items are allocated when it
        is posted, and any rest is an advance.
      tags:
      - payments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PaymentRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaymentEntry'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/reconciliation-rules:
    get:
      operationId: reconciliation_rules_list
      description: Rules that suggest an account for bank lines. One with `auto_post`
        needs an accountant.
      parameters:
      - in: query
        name: bank_account_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: is_active
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: name, description_pattern.'
        allowEmptyValue: true
      tags:
      - reconciliation-rules
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReconciliationRuleList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: reconciliation_rules_create
      description: Rules that suggest an account for bank lines. One with `auto_post`
        needs an accountant.
      tags:
      - reconciliation-rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReconciliationRuleRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ReconciliationRule'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/reconciliation-rules/{id}:
    get:
      operationId: reconciliation_rules_retrieve
      description: Rules that suggest an account for bank lines. One with `auto_post`
        needs an accountant.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reconciliation-rules
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ReconciliationRule'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: reconciliation_rules_update
      description: Rules that suggest an account for bank lines. One with `auto_post`
        needs an accountant.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reconciliation-rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedReconciliationRuleRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ReconciliationRule'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: reconciliation_rules_partial_update
      description: Rules that suggest an account for bank lines. One with `auto_post`
        needs an accountant.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reconciliation-rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedReconciliationRuleRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/ReconciliationRule'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: reconciliation_rules_destroy
      description: Rules that suggest an account for bank lines. One with `auto_post`
        needs an accountant.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reconciliation-rules
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/reconciliations:
    get:
      operationId: reconciliations_list
      description: Finished reconciliations, latest first.
      parameters:
      - in: query
        name: bank_account_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - reconciliations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFinishedReconciliationList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: reconciliations_create
      description: Finishes one, if no bank line up to its date is open and the balance
        agrees. It fixes its matches.
      tags:
      - reconciliations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FinishedReconciliationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinishedReconciliation'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/reconciliations/{id}:
    get:
      operationId: reconciliations_retrieve
      description: Finished reconciliations, latest first.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reconciliations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinishedReconciliation'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    delete:
      operationId: reconciliations_destroy
      description: Reopens a bank account's latest reconciliation.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reconciliations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/recurring-entries:
    get:
      operationId: recurring_entries_list
      description: Schedules. Each occurrence is made at most once, and its entry
        is dated on it.
      parameters:
      - in: query
        name: due_by
        schema:
          type: string
          format: date
        description: The latest `next_execution_date`.
        allowEmptyValue: true
      - in: query
        name: entry_template_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: frequency
        schema:
          type: string
          x-spec-enum-id: c982df4dd9473b3f
          enum:
          - daily
          - monthly
          - quarterly
          - weekly
          - yearly
        description: |-
          * `daily` - Daily
          * `weekly` - Weekly
          * `monthly` - Monthly
          * `quarterly` - Quarterly
          * `yearly` - Yearly
        allowEmptyValue: true
      - in: query
        name: is_active
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: name, name_ar.'
        allowEmptyValue: true
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRecurringEntryList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: recurring_entries_create
      description: Schedules. Each occurrence is made at most once, and its entry
        is dated on it.
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecurringEntryRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/recurring-entries/{id}:
    get:
      operationId: recurring_entries_retrieve
      description: Schedules. Each occurrence is made at most once, and its entry
        is dated on it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: recurring_entries_update
      description: Schedules. Each occurrence is made at most once, and its entry
        is dated on it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRecurringEntryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: recurring_entries_partial_update
      description: Schedules. Each occurrence is made at most once, and its entry
        is dated on it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRecurringEntryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: recurring_entries_destroy
      description: Schedules. Each occurrence is made at most once, and its entry
        is dated on it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/recurring-entries/{id}/approve:
    post:
      operationId: recurring_entries_approve_create
      description: Lets it run under `require_schedule_approval`. Neither its last
        editor nor its template's may.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VersionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/recurring-entries/{id}/execute:
    post:
      operationId: recurring_entries_execute_create
      description: |-
        Makes the next occurrence, even early, and gives its entry. A failure stays in `last_error`.

        If every line comes to zero, the occurrence is skipped, and the answer is 200 with a message.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/JournalEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/recurring-entries/{id}/history:
    get:
      operationId: recurring_entries_history_list
      description: The occurrences that were made or skipped, oldest first.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: Without it, the whole list.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOccurrenceList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/recurring-entries/{id}/pause:
    post:
      operationId: recurring_entries_pause_create
      description: Stops the schedule until it is resumed.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/recurring-entries/{id}/preview:
    get:
      operationId: recurring_entries_preview_list
      description: The next runs, as if the schedule were active. Writes nothing.
      parameters:
      - in: query
        name: count
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 6
        allowEmptyValue: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: Without it, the whole list.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: with_lines
        schema:
          type: boolean
          default: false
        description: Give each run's `lines` too.
        allowEmptyValue: true
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPlannedEntryList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/recurring-entries/{id}/resume:
    post:
      operationId: recurring_entries_resume_create
      description: Starts a paused schedule again.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ResumptionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/recurring-entries/{id}/skip:
    post:
      operationId: recurring_entries_skip_create
      description: Passes over the next occurrence, without using up the count.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RecurringEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/recurring-entries/allocation:
    post:
      operationId: recurring_entries_allocation_create
      description: Shares each month's movement among cost centres.
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CostAllocationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedSchedule'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedRuns'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/recurring-entries/depreciation:
    post:
      operationId: recurring_entries_depreciation_create
      description: Depreciates an asset down to its residual value.
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepreciationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedSchedule'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedRuns'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/recurring-entries/loan:
    post:
      operationId: recurring_entries_loan_create
      description: Schedules a loan's equal payments. The last one clears what is
        owed.
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LoanRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedSchedule'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedRuns'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/recurring-entries/prepayment:
    post:
      operationId: recurring_entries_prepayment_create
      description: Spreads an amount by days, at month ends.
      tags:
      - recurring-entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PrepaymentRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedSchedule'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuidedRuns'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/recurring-entries/run-due:
    post:
      operationId: recurring_entries_run_due_create
      description: Makes every due occurrence, oldest first. A schedule that fails
        holds up no other.
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/RunOutcome'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/recurring-entries/suggestions:
    get:
      operationId: recurring_entries_suggestions_list
      description: What is posted by hand again and again, is still going on, and
        has no schedule yet.
      parameters:
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        description: By default today.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: Without it, the whole list.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - recurring-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedScheduleSuggestionList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reminders:
    post:
      operationId: reminders_create
      description: Emails a reminder or a statement to the customers who are overdue,
        and names those without an address.
      tags:
      - reminders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MailingRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedEmails'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuedEmails'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/reports/aging:
    get:
      operationId: reports_aging_retrieve
      description: Each partner's balance by how late it is, by default today.
      parameters:
      - in: query
        name: account_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: side
        schema:
          type: string
          enum:
          - ap
          - ar
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Aging'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/balance-sheet:
    get:
      operationId: reports_balance_sheet_retrieve
      description: Assets, liabilities and equity by account, by default today. `equity`
        includes `unclosed_profit`.
      parameters:
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: classified
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: compare
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: level
        schema:
          type: string
          enum:
          - all
          - detail
          - header
        allowEmptyValue: true
      - in: query
        name: overdrafts_as_liabilities
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BalanceSheet'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/budget:
    get:
      operationId: reports_budget_retrieve
      description: The dates default to the budget's year, and are cut to it. Part
        of a period gets its days' share.
      parameters:
      - in: query
        name: budget_id
        schema:
          type: integer
        required: true
      - in: query
        name: cost_center_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BudgetReport'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/cash-flow:
    get:
      operationId: reports_cash_flow_retrieve
      description: Cash received and paid, in the sections of IAS 7. Both methods
        give the same `totals`.
      parameters:
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: method
        schema:
          type: string
          enum:
          - direct
          - indirect
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CashFlow'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/cash-flow-entries:
    get:
      operationId: reports_cash_flow_entries_retrieve
      description: The entries behind a section or a row of the cash flow statement.
      parameters:
      - in: query
        name: account_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - ''
          - adjustment
          - non_cash
          - payment
          - receipt
          - working_capital
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: section
        schema:
          type: string
          enum:
          - exchange_effect
          - financing
          - investing
          - non_cash
          - operating
        allowEmptyValue: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CashFlowEntries'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/forecast:
    get:
      operationId: reports_forecast_retrieve
      description: 'Month-end balances per account: posted entries, the schedules''
        drafts, and occurrences to come.'
      parameters:
      - in: query
        name: account_ids
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: cash_account_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: include_open_items
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: until
        schema:
          type: string
          format: date
        allowEmptyValue: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Forecast'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/general-ledger:
    get:
      operationId: reports_general_ledger_retrieve
      description: Every account's ledger. A page counts lines, and an account without
        any as one.
      parameters:
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GeneralLedger'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/income-statement:
    get:
      operationId: reports_income_statement_retrieve
      description: Revenue and expenses by account, without closing entries.
      parameters:
      - in: query
        name: breakdown
        schema:
          type: string
          enum:
          - ''
          - cost_center
          - month
          - previous_year
        allowEmptyValue: true
      - in: query
        name: classified
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: cost_center_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: level
        schema:
          type: string
          enum:
          - all
          - detail
          - header
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/IncomeStatement'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/reports/open-items:
    get:
      operationId: reports_open_items_retrieve
      description: The items behind the figures of the aging.
      parameters:
      - in: query
        name: account_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: as_of_date
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: bucket
        schema:
          type: string
          enum:
          - ''
          - current
          - days_1_30
          - days_31_60
          - days_61_90
          - over_90
          - unapplied
        allowEmptyValue: true
      - in: query
        name: currency
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - pdf
          - xlsx
          default: json
        description: A file always holds the whole report.
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
        description: With it, the answer holds one page of the rows, and also `links`
          and `meta`.
        allowEmptyValue: true
      - in: query
        name: partner_id
        schema:
          type: integer
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: side
        schema:
          type: string
          enum:
          - ap
          - ar
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OpenItems'
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/revaluations:
    post:
      operationId: revaluations_create
      description: Brings foreign balances to the latest rate, by an entry that is
        reversed on the next day.
      tags:
      - revaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RevaluationRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RevaluationAnswer'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RevaluationAnswer'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/search:
    get:
      operationId: search_retrieve
      description: 'The first matches of each kind that has any: amounts, journal
        entries, partners, accounts and more.'
      parameters:
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
          maxLength: 255
        description: Words, a number or an amount.
        required: true
      tags:
      - search
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SearchAnswer'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/tokens:
    get:
      operationId: tokens_list
      description: Your API tokens in this company. An owner sees everyone's.
      parameters:
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: name, prefix.'
        allowEmptyValue: true
      - in: query
        name: user_id
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTokenList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: tokens_create
      description: Makes a token that acts as you.
      tags:
      - tokens
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TokenRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/NewToken'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/tokens/{id}:
    get:
      operationId: tokens_retrieve
      description: Your API tokens in this company. An owner sees everyone's.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Token'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    delete:
      operationId: tokens_destroy
      description: Revokes a token.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/webhooks:
    get:
      operationId: webhooks_list
      description: Addresses that are told of events, at least once each, signed as
        Standard Webhooks specifies.
      parameters:
      - in: query
        name: is_active
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: webhooks_create
      description: Addresses that are told of events, at least once each, signed as
        Standard Webhooks specifies.
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/NewWebhook'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/accounting/webhooks/{id}:
    get:
      operationId: webhooks_retrieve
      description: Addresses that are told of events, at least once each, signed as
        Standard Webhooks specifies.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Webhook'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: webhooks_update
      description: Addresses that are told of events, at least once each, signed as
        Standard Webhooks specifies.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Webhook'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: webhooks_partial_update
      description: Addresses that are told of events, at least once each, signed as
        Standard Webhooks specifies.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Webhook'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    delete:
      operationId: webhooks_destroy
      description: Addresses that are told of events, at least once each, signed as
        Standard Webhooks specifies.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/webhooks/{id}/resend:
    post:
      operationId: webhooks_resend_create
      description: Has all of its failed and waiting deliveries sent now.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Resent'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/accounting/webhooks/{webhook_id}/deliveries:
    get:
      operationId: webhooks_deliveries_list
      description: A webhook's deliveries, newest first, each with the answer to its
        last attempt.
      parameters:
      - in: query
        name: event
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 680311eb03e39afc
          enum:
          - failed
          - pending
          - sent
          - withdrawn
        description: |-
          * `pending` - Waiting to be sent
          * `sent` - Sent
          * `failed` - Failed
          * `withdrawn` - Withdrawn
        allowEmptyValue: true
      - in: path
        name: webhook_id
        schema:
          type: integer
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeliveryList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/webhooks/{webhook_id}/deliveries/{id}:
    get:
      operationId: webhooks_deliveries_retrieve
      description: A webhook's deliveries, newest first, each with the answer to its
        last attempt.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: webhook_id
        schema:
          type: integer
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Delivery'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/accounting/webhooks/{webhook_id}/deliveries/{id}/resend:
    post:
      operationId: webhooks_deliveries_resend_create
      description: Has it sent now, with the same id and body, whatever became of
        it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: webhook_id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/Delivery'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/auth/join:
    post:
      operationId: auth_join_create
      description: Accepts an invitation, and gives a token for its company. A new
        address gets a new login.
      tags:
      - auth
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JoinRequest'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoggedIn'
          description: ''
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/auth/login:
    post:
      operationId: auth_login_create
      description: Gives a new token for one of the user's companies.
      tags:
      - auth
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LoginRequest'
        required: true
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoggedIn'
          description: ''
        '429':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/auth/logout:
    post:
      operationId: auth_logout_create
      description: Revokes the token that the request carries.
      tags:
      - auth
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/entries:
    get:
      operationId: entries_list
      description: Income and expense entries, newest first. Only a pending or rejected
        one can be edited.
      parameters:
      - in: query
        name: dateFrom
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: dateTo
        schema:
          type: string
          format: date
        allowEmptyValue: true
      - in: query
        name: entryStatus
        schema:
          type: string
          x-spec-enum-id: e7503feb27a70842
          enum:
          - CANCELLED
          - COMPLETED
          - PENDING
          - REJECTED
          - UNDER_REVIEW
          - VOIDED
        description: |-
          * `PENDING` - Pending
          * `UNDER_REVIEW` - Under review
          * `COMPLETED` - Completed
          * `REJECTED` - Rejected
          * `VOIDED` - Voided
          * `CANCELLED` - Cancelled
        allowEmptyValue: true
      - in: query
        name: entryType
        schema:
          type: string
          x-spec-enum-id: 3e4b2ab07ccd869c
          title: Type
          enum:
          - EXPENSE
          - INCOME
        description: |-
          * `INCOME` - Income
          * `EXPENSE` - Expense
        allowEmptyValue: true
      - in: query
        name: externalId
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: externalSource
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: isComplete
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: isReconciled
        schema:
          type: boolean
        allowEmptyValue: true
      - in: query
        name: journalEntryId
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: partyId
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      - in: query
        name: reference
        schema:
          type: string
        allowEmptyValue: true
      - in: query
        name: relatedEntryId
        schema:
          type: integer
          format: int64
          minimum: 1
        allowEmptyValue: true
      - in: query
        name: relationType
        schema:
          type: string
          x-spec-enum-id: 9d6b5477dbfbe5f7
          enum:
          - CORRECTION
          - REFUND
          - REIMBURSEMENT
        description: |-
          * `REFUND` - Refund
          * `REIMBURSEMENT` - Reimbursement
          * `CORRECTION` - Correction
        allowEmptyValue: true
      - in: query
        name: search
        schema:
          type: string
        description: 'Part of: reference, description, external_id.'
        allowEmptyValue: true
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFinancialEntryList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: entries_create
      description: Makes a pending entry. One with an `externalId` can safely be sent
        again.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewFinancialEntryRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: This external id was received before.
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: The new entry.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The external id or the Idempotency-Key was used for another.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
  /api/entries/{entry_id}/documents:
    get:
      operationId: entries_documents_list
      description: An entry's documents, oldest first. Only an approved one counts
        towards `isComplete`.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEntryDocumentList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: entries_documents_create
      description: An entry's documents, oldest first. Only an approved one counts
        towards `isComplete`.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DocumentUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryDocument'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{entry_id}/documents/{id}:
    get:
      operationId: entries_documents_retrieve
      description: An entry's documents, oldest first. Only an approved one counts
        towards `isComplete`.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryDocument'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/entries/{entry_id}/documents/{id}/approve:
    post:
      operationId: entries_documents_approve_create
      description: Accepts it as proof.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryDocument'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{entry_id}/documents/{id}/download:
    get:
      operationId: entries_documents_download_retrieve
      description: The file as it was sent, always as an attachment.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/entries/{entry_id}/documents/{id}/reject:
    post:
      operationId: entries_documents_reject_create
      description: Refuses it as proof, even after an approval. The file is kept.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DocumentRejectionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryDocument'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{entry_id}/notes:
    get:
      operationId: entries_notes_list
      description: An entry's notes, oldest first. A note is never changed.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
          minimum: 1
          default: 1
        allowEmptyValue: true
      - in: query
        name: per_page
        schema:
          type: integer
          minimum: 1
          default: 15
          maximum: 500
        allowEmptyValue: true
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEntryNoteList'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    post:
      operationId: entries_notes_create
      description: An entry's notes, oldest first. A note is never changed.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntryNoteRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryNote'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{entry_id}/notes/{id}:
    get:
      operationId: entries_notes_retrieve
      description: An entry's notes, oldest first. A note is never changed.
      parameters:
      - in: path
        name: entry_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/EntryNote'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
  /api/entries/{id}:
    get:
      operationId: entries_retrieve
      description: Income and expense entries, newest first. Only a pending or rejected
        one can be edited.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
    put:
      operationId: entries_update
      description: Income and expense entries, newest first. Only a pending or rejected
        one can be edited.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFinancialEntryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
    patch:
      operationId: entries_partial_update
      description: Income and expense entries, newest first. Only a pending or rejected
        one can be edited.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFinancialEntryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/approve:
    post:
      operationId: entries_approve_create
      description: Posts its journal entry, which completes it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VersionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/correct:
    post:
      operationId: entries_correct_create
      description: Makes a pending copy of a completed entry, with these changes.
        Its approval reverses the original.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFinancialEntryRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: The new entry.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The external id or the Idempotency-Key was used for another.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/reconcile:
    post:
      operationId: entries_reconcile_create
      description: Marks it as verified, with who and when, or takes the mark away.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReconciliationRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/refund:
    post:
      operationId: entries_refund_create
      description: Makes a pending entry of the opposite type, with the parties swapped.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepaymentRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: This external id was received before.
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: The new entry.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The external id or the Idempotency-Key was used for another.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/reimburse:
    post:
      operationId: entries_reimburse_create
      description: Makes a pending entry that pays back the employee who paid this
        expense.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepaymentRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: This external id was received before.
        '201':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: The new entry.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The external id or the Idempotency-Key was used for another.
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/reject:
    post:
      operationId: entries_reject_create
      description: Cancels its draft journal entry. An edit makes it pending again.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RejectionRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/submit:
    post:
      operationId: entries_submit_create
      description: Makes a pending entry's draft journal entry, and puts it under
        review.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SubmissionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/{id}/void:
    post:
      operationId: entries_void_create
      description: Annuls it for good. Its journal entry is cancelled or, if posted,
        reversed.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VoidingRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    $ref: '#/components/schemas/FinancialEntry'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '404':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: It is absent, deleted or another company's.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
  /api/entries/ingest:
    post:
      operationId: entries_ingest_create
      description: Takes up to 1,000 entries and reports on each. A bad one holds
        up no other.
      tags:
      - entries
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/IngestRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                required:
                - data
                properties:
                  data:
                    type: array
                    items:
                      $ref: '#/components/schemas/IngestOutcome'
                  warnings:
                    type: array
                    description: Present if the write may be a mistake. It was made
                      all the same.
                    items:
                      type: object
                      required:
                      - type
                      - message
                      properties:
                        type:
                          type: string
                        message:
                          type: string
          description: ''
        '401':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The token or the login is not valid.
        '403':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: Your role does not allow this.
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The Idempotency-Key was used for a different request, or `version`
            is stale.
        '413':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The body is past a size limit.
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invalid'
          description: Bad input or a broken business rule.
        '503':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Message'
          description: The company is busy. Try again after `Retry-After` seconds.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[!-~]([ -~]*[!-~])?$
          maxLength: 255
        description: A repeat within 24 hours gets the first answer and changes nothing.
components:
  schemas:
    AcceptRequest:
      type: object
      properties:
        key:
          type:
          - string
          - 'null'
          description: That of the suggestion that you saw. If the line now has another,
            the answer is 409.
          maxLength: 255
    Account:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        uuid:
          type: string
          format: uuid
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        code:
          type: string
          maxLength: 32
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        account_name:
          type: string
          readOnly: true
          description: In the language of the request.
        parent_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        classification:
          enum:
          - assets
          - liabilities
          - equity
          - revenue
          - expenses
          type: string
          description: |-
            * `assets` - Assets
            * `liabilities` - Liabilities
            * `equity` - Equity
            * `revenue` - Revenue
            * `expenses` - Expenses
          x-spec-enum-id: 8efa9e8a97bd764e
        nature:
          enum:
          - debit
          - credit
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: 41e026571b427c74
          description: |-
            Leave empty to follow the classification.

            * `debit` - Debit
            * `credit` - Credit
        account_type:
          enum:
          - header
          - detail
          type: string
          x-spec-enum-id: 7f4f0c2f1015a3a2
          title: Type
          description: |-
            Entries go to detail accounts; a header adds up the accounts under it.

            * `header` - Header
            * `detail` - Detail
        control:
          enum:
          - receivable
          - payable
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: aa55acf88dbef5b0
          title: Control account
          description: |-
            Every line on a control account names a partner.

            * `receivable` - Receivable
            * `payable` - Payable
        is_cash:
          type: boolean
          title: Cash or bank account
          description: It counts as cash on the home page and in the cash flow statement.
        currency:
          type:
          - string
          - 'null'
          description: With a code such as USD, all of its lines are in that currency.
            Leave empty to allow any.
          maxLength: 3
        revalue:
          type: boolean
          title: Revalue at month end
          description: For a loan or deposit in a foreign currency. Cash and control
            accounts are always revalued.
        group:
          enum:
          - current_assets
          - non_current_assets
          - current_liabilities
          - non_current_liabilities
          - cost_of_sales
          - operating_expenses
          - other_income
          - finance_costs
          - income_tax
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: 5ae13daa2e5a4ff6
          title: Statement group
          description: |-
            Its place on the balance sheet or the income statement. Leave empty to follow its header.

            * `current_assets` - Current assets
            * `non_current_assets` - Non-current assets
            * `current_liabilities` - Current liabilities
            * `non_current_liabilities` - Non-current liabilities
            * `cost_of_sales` - Cost of sales
            * `operating_expenses` - Operating expenses
            * `other_income` - Other income
            * `finance_costs` - Finance costs
            * `income_tax` - Income tax
        cash_flow:
          enum:
          - operating
          - investing
          - financing
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: dc4a55345b911efc
          title: Cash flow section
          description: |-
            Where money paid or received for this account is shown. Leave empty to follow its header.

            * `operating` - Operating activities
            * `investing` - Investing activities
            * `financing` - Financing activities
        status:
          enum:
          - active
          - inactive
          type: string
          description: |-
            * `active` - Active
            * `inactive` - Inactive
          x-spec-enum-id: a3e272c4b9d7822a
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - account_name
      - account_type
      - cash_flow
      - classification
      - code
      - company_id
      - control
      - created_at
      - currency
      - group
      - id
      - is_cash
      - name
      - name_ar
      - nature
      - parent_id
      - revalue
      - status
      - updated_at
      - uuid
    AccountLedger:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/Ledger'
      required:
      - data
    AccountRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 32
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        parent_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        classification:
          enum:
          - assets
          - liabilities
          - equity
          - revenue
          - expenses
          type: string
          description: |-
            * `assets` - Assets
            * `liabilities` - Liabilities
            * `equity` - Equity
            * `revenue` - Revenue
            * `expenses` - Expenses
          x-spec-enum-id: 8efa9e8a97bd764e
        nature:
          enum:
          - debit
          - credit
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: 41e026571b427c74
          description: |-
            Leave empty to follow the classification.

            * `debit` - Debit
            * `credit` - Credit
        account_type:
          enum:
          - header
          - detail
          type: string
          x-spec-enum-id: 7f4f0c2f1015a3a2
          title: Type
          description: |-
            Entries go to detail accounts; a header adds up the accounts under it.

            * `header` - Header
            * `detail` - Detail
        control:
          enum:
          - receivable
          - payable
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: aa55acf88dbef5b0
          title: Control account
          description: |-
            Every line on a control account names a partner.

            * `receivable` - Receivable
            * `payable` - Payable
        is_cash:
          type: boolean
          title: Cash or bank account
          description: It counts as cash on the home page and in the cash flow statement.
        currency:
          type:
          - string
          - 'null'
          description: With a code such as USD, all of its lines are in that currency.
            Leave empty to allow any.
          maxLength: 3
        revalue:
          type: boolean
          title: Revalue at month end
          description: For a loan or deposit in a foreign currency. Cash and control
            accounts are always revalued.
        group:
          enum:
          - current_assets
          - non_current_assets
          - current_liabilities
          - non_current_liabilities
          - cost_of_sales
          - operating_expenses
          - other_income
          - finance_costs
          - income_tax
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: 5ae13daa2e5a4ff6
          title: Statement group
          description: |-
            Its place on the balance sheet or the income statement. Leave empty to follow its header.

            * `current_assets` - Current assets
            * `non_current_assets` - Non-current assets
            * `current_liabilities` - Current liabilities
            * `non_current_liabilities` - Non-current liabilities
            * `cost_of_sales` - Cost of sales
            * `operating_expenses` - Operating expenses
            * `other_income` - Other income
            * `finance_costs` - Finance costs
            * `income_tax` - Income tax
        cash_flow:
          enum:
          - operating
          - investing
          - financing
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: dc4a55345b911efc
          title: Cash flow section
          description: |-
            Where money paid or received for this account is shown. Leave empty to follow its header.

            * `operating` - Operating activities
            * `investing` - Investing activities
            * `financing` - Financing activities
        status:
          enum:
          - active
          - inactive
          type: string
          description: |-
            * `active` - Active
            * `inactive` - Inactive
          x-spec-enum-id: a3e272c4b9d7822a
      required:
      - classification
      - code
      - name
    Aged:
      type: object
      properties:
        current:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        days_1_30:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        days_31_60:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        days_61_90:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        over_90:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        unapplied:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        revaluation:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - balance
      - current
      - days_1_30
      - days_31_60
      - days_61_90
      - over_90
      - revaluation
      - unapplied
    Aging:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/AgingRow'
        totals:
          $ref: '#/components/schemas/Aged'
        as_of_date:
          type: string
          format: date
      required:
      - as_of_date
      - data
      - totals
    AgingRow:
      type: object
      properties:
        partner_id:
          type: integer
        partner_name:
          type: string
        partner_name_ar:
          type:
          - string
          - 'null'
        current:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        days_1_30:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        days_31_60:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        days_61_90:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        over_90:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        unapplied:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        revaluation:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - balance
      - current
      - days_1_30
      - days_31_60
      - days_61_90
      - over_90
      - partner_id
      - partner_name
      - partner_name_ar
      - revaluation
      - unapplied
    Allocation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        partner_id:
          type: integer
          readOnly: true
        debit_line_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        credit_line_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the lines' currency, or the base currency if only one is
            foreign. By default all that fits.
        currency:
          type: string
          readOnly: true
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default the later of the two lines' dates, or the first
            open day after it.
        exchange_entry_id:
          type:
          - integer
          - 'null'
          readOnly: true
        exchange_gain:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          readOnly: true
          description: In the base currency. A loss is negative.
        ended_on:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
      required:
      - amount
      - credit_line_id
      - currency
      - date
      - debit_line_id
      - ended_on
      - exchange_entry_id
      - exchange_gain
      - id
      - partner_id
    AllocationRequest:
      type: object
      properties:
        debit_line_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        credit_line_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amount:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the lines' currency, or the base currency if only one is
            foreign. By default all that fits.
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default the later of the two lines' dates, or the first
            open day after it.
      required:
      - credit_line_id
      - debit_line_id
    ApplicationRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        amount:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: For formulas to use. Without formulas, the lines are scaled
            to this total.
      required:
      - date
    Assumption:
      type: object
      properties:
        type:
          type: string
          default: unclassified_accounts
        message:
          type: string
      required:
      - message
    AttachmentUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: Up to 25 MB.
      required:
      - file
    AuditPack:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        fiscal_year_id:
          type: integer
          readOnly: true
        language:
          enum:
          - en
          - ar
          type: string
          description: |-
            * `en` - English
            * `ar` - العربية
          x-spec-enum-id: ae6fce57c6cd3c2e
        status:
          enum:
          - running
          - done
          - failed
          type: string
          description: |-
            * `running` - Being made
            * `done` - Ready
            * `failed` - Failed
          x-spec-enum-id: 01629a8b1891326e
        progress:
          type: integer
          maximum: 32767
          minimum: 0
        error:
          type: string
          description: Why it failed.
        notes:
          type: array
          items:
            type: string
          description: What its README points out.
        file_name:
          type:
          - string
          - 'null'
          maxLength: 255
        size:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        sha256:
          type:
          - string
          - 'null'
          maxLength: 64
        postings:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        head:
          type:
          - string
          - 'null'
          maxLength: 64
        created_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        expires_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - created_at
      - created_by_id
      - error
      - expires_at
      - file_name
      - finished_at
      - fiscal_year_id
      - head
      - id
      - language
      - notes
      - postings
      - progress
      - sha256
      - size
      - status
    AuditPackRequestRequest:
      type: object
      properties:
        fiscal_year_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        language:
          enum:
          - en
          - ar
          type: string
          x-spec-enum-id: 5b7bbf1ef388f556
          description: |-
            By default that of the request.

            * `en` - en
            * `ar` - ar
      required:
      - fiscal_year_id
    AutoMatch:
      type: object
      properties:
        matched:
          type: integer
          description: The bank lines that are now matched, including the posted ones.
        posted:
          type: integer
          description: Those that a rule posted.
      required:
      - matched
      - posted
    Balance:
      type: object
      properties:
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        nature:
          type: string
        total_debit:
          type: number
        total_credit:
          type: number
        balance:
          type: number
      required:
      - account_code
      - account_id
      - account_name
      - balance
      - name
      - name_ar
      - nature
      - total_credit
      - total_debit
    BalanceSheet:
      type: object
      properties:
        columns:
          type: array
          items:
            $ref: '#/components/schemas/BalanceSheetColumn'
        data:
          type: array
          items:
            $ref: '#/components/schemas/StatementRow'
        totals:
          $ref: '#/components/schemas/BalanceSheetTotals'
      required:
      - columns
      - data
      - totals
    BalanceSheetColumn:
      type: object
      properties:
        heading:
          type: string
        date_from:
          type:
          - string
          - 'null'
          format: date
        date_to:
          type:
          - string
          - 'null'
          format: date
        cost_center_id:
          type:
          - integer
          - 'null'
          description: 0 for lines without one.
        totals:
          $ref: '#/components/schemas/BalanceSheetTotals'
      required:
      - cost_center_id
      - date_from
      - date_to
      - heading
      - totals
    BalanceSheetTotals:
      type: object
      properties:
        assets:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        liabilities:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        unclosed_profit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        equity:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        liabilities_and_equity:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        current_assets:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        current_liabilities:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - assets
      - current_assets
      - current_liabilities
      - equity
      - liabilities
      - liabilities_and_equity
      - unclosed_profit
    Balances:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Balance'
      required:
      - data
    BankAccount:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The ledger account, whose currency it has.
        bank_name:
          type:
          - string
          - 'null'
          title: Bank
          maxLength: 255
        account_number:
          type:
          - string
          - 'null'
          maxLength: 64
        iban:
          type:
          - string
          - 'null'
          maxLength: 64
        fee_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Suggested for bank fees. By default the standard chart's “Bank
            charges”.
        currency:
          type: string
          readOnly: true
        reading:
          type: object
          additionalProperties: {}
          readOnly: true
          description: How its last file was read.
        open_lines:
          type: integer
          readOnly: true
        last_statement_date:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        reconciled_to:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - account_id
      - account_number
      - bank_name
      - company_id
      - created_at
      - currency
      - fee_account_id
      - iban
      - id
      - last_statement_date
      - open_lines
      - reading
      - reconciled_to
      - updated_at
    BankAccountRequest:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The ledger account, whose currency it has.
        bank_name:
          type:
          - string
          - 'null'
          title: Bank
          maxLength: 255
        account_number:
          type:
          - string
          - 'null'
          maxLength: 64
        iban:
          type:
          - string
          - 'null'
          maxLength: 64
        fee_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Suggested for bank fees. By default the standard chart's “Bank
            charges”.
      required:
      - account_id
    BankLine:
      type: object
      properties:
        id:
          type: integer
        bank_account_id:
          type: integer
        date:
          type: string
          format: date
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Money in is positive.
        currency:
          type: string
        text:
          type: string
        reference:
          type:
          - string
          - 'null'
        status:
          enum:
          - open
          - matched
          type: string
          description: |-
            * `open` - Open
            * `matched` - Matched
          x-spec-enum-id: 8166dea81865d553
        journal_line_ids:
          type: array
          items:
            type: integer
        journal_entry_id:
          type:
          - integer
          - 'null'
          description: The first entry that it is matched with, or the draft that
            it waits for.
        reconciliation_id:
          type:
          - integer
          - 'null'
        suggestion:
          oneOf:
          - $ref: '#/components/schemas/Suggestion'
          - type: 'null'
      required:
      - amount
      - bank_account_id
      - currency
      - date
      - id
      - journal_entry_id
      - journal_line_ids
      - reconciliation_id
      - reference
      - status
      - suggestion
      - text
    BankPosition:
      type: object
      properties:
        bank_account_id:
          type: integer
        as_of_date:
          type: string
          format: date
        currency:
          type: string
        ledger_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        statement_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        uncleared:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The sum of what is in the books only. Money in is positive.
        unbooked:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The sum of what is at the bank only.
        difference:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: '`statement_balance - (ledger_balance - uncleared + unbooked)`'
        opening_difference:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The first statement's opening balance less that of the books.
        last_statement_date:
          type:
          - string
          - 'null'
          format: date
        uncleared_lines:
          type: array
          items:
            $ref: '#/components/schemas/UnclearedLine'
        unbooked_lines:
          type: array
          items:
            $ref: '#/components/schemas/UnbookedLine'
      required:
      - as_of_date
      - bank_account_id
      - currency
      - difference
      - last_statement_date
      - ledger_balance
      - opening_difference
      - statement_balance
      - unbooked
      - unbooked_lines
      - uncleared
      - uncleared_lines
    BankReconciliation:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/BankPosition'
        notices:
          type: array
          items:
            type: string
      required:
      - data
      - notices
    BankStatementUploadRequest:
      type: object
      properties:
        bank_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        statement_account:
          type: string
          minLength: 1
          description: The IBAN or number of the account to take from a file that
            has several.
          maxLength: 255
        accept_difference:
          type: boolean
          default: false
          description: Import the file even if its balances do not follow from its
            lines.
        date_from:
          type: string
          format: date
          description: Leave out earlier lines, such as those from before the books
            begin.
        file:
          type: string
          format: binary
        dry_run:
          type: boolean
          default: false
          description: Check everything, and write nothing.
        columns:
          type: string
          minLength: 1
          description: 'JSON, such as `{"entry": ["Series", "No"], "account": "Konto"}`.'
        date_order:
          enum:
          - dmy
          - mdy
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
        decimal_mark:
          enum:
          - .
          - ','
          type: string
          description: |-
            * `.` - .
            * `,` - ,
          x-spec-enum-id: c9fd0364d1878ff7
        encoding:
          type: string
          minLength: 1
          description: Such as `windows-1256`, if it is not recognised.
        sheet:
          type: string
          minLength: 1
          description: The name of a workbook's sheet.
          maxLength: 255
        headings:
          type: boolean
          default: true
          description: False if the first row is data. `columns` then takes letters,
            such as `"[A]"`.
        classify:
          type: string
          minLength: 1
          description: 'JSON from the start of a code to a classification, such as
            `{"1": "assets"}`.'
        ignore:
          type: string
          minLength: 1
          description: A JSON list of headings whose columns are left out on purpose.
      required:
      - bank_account_id
      - file
    BatchRequest:
      type: object
      properties:
        entries:
          type: array
          items:
            $ref: '#/components/schemas/JournalEntryRequest'
      required:
      - entries
    BookRequest:
      type: object
      properties:
        account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Books the whole line to this account.
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Without an account, it makes the line a payment.
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        lines:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/SplitRequest'
          description: The bank's own line may be left out.
        allocations:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/ItemPaymentRequest'
        deductions:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/DeductionRequest'
        fees:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/DeductionRequest'
        bank_line_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The other side of a transfer, in another bank account.
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default the bank line's.
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        exchange_rate:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: By default the latest on or before the date.
    BookedDifferences:
      type: object
      properties:
        journal_entry_ids:
          type: array
          items:
            type: integer
      required:
      - journal_entry_ids
    Budget:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        fiscal_year_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: A new budget needs this or `year_of`.
        currency:
          type: string
          readOnly: true
        lines:
          type: array
          items:
            $ref: '#/components/schemas/BudgetLine'
          description: All of them.
        version:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: If a change gives an earlier one, the answer is 409.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - currency
      - fiscal_year_id
      - id
      - lines
      - name
      - name_ar
      - updated_at
      - version
    BudgetLine:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amounts:
          type: array
          items:
            type: string
            pattern: ^-?[0-9]+(\.[0-9]+)?$
            examples:
            - '1500.250'
          description: One for each period of the fiscal year, positive on the account's
            natural side.
        total:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          readOnly: true
      required:
      - account_id
      - amounts
      - total
    BudgetLineRequest:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amounts:
          type: array
          items:
            type:
            - string
            - number
            pattern: ^-?[0-9]+(\.[0-9]+)?$
            examples:
            - '1500.250'
          description: One for each period of the fiscal year, positive on the account's
            natural side.
      required:
      - account_id
      - amounts
    BudgetReport:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/BudgetRow'
        totals:
          $ref: '#/components/schemas/BudgetTotals'
        budget_id:
          type: integer
        date_from:
          type: string
          format: date
        date_to:
          type: string
          format: date
        warnings:
          type: array
          items:
            type: string
      required:
      - budget_id
      - data
      - date_from
      - date_to
      - totals
      - warnings
    BudgetRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        fiscal_year_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: A new budget needs this or `year_of`.
        year_of:
          type: string
          format: date
          writeOnly: true
          description: A day of the fiscal year, which is made if it is missing.
        lines:
          type: array
          items:
            $ref: '#/components/schemas/BudgetLineRequest'
          description: All of them.
        start_from:
          enum:
          - actuals
          - schedules
          type: string
          x-spec-enum-id: 37e8194a08ccbb42
          writeOnly: true
          description: |-
            Works out the lines, in place of `lines`.

            * `actuals` - actuals
            * `schedules` - schedules
        percent:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          writeOnly: true
          description: Raises or lowers what `start_from` gives.
        version:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: If a change gives an earlier one, the answer is 409.
      required:
      - name
    BudgetRow:
      type: object
      properties:
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        classification:
          type: string
        nature:
          type: string
        budget:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        actual:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        variance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The actual less the budget.
        outcome:
          enum:
          - favourable
          - adverse
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: f20bf374038b28dd
          description: |-
            What the variance does to the profit.

            * `favourable` - favourable
            * `adverse` - adverse
      required:
      - account_code
      - account_id
      - account_name
      - actual
      - budget
      - classification
      - name
      - name_ar
      - nature
      - outcome
      - variance
    BudgetTotal:
      type: object
      properties:
        budget:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        actual:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        variance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The actual less the budget.
        outcome:
          enum:
          - favourable
          - adverse
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: f20bf374038b28dd
          description: |-
            What the variance does to the profit.

            * `favourable` - favourable
            * `adverse` - adverse
      required:
      - actual
      - budget
      - outcome
      - variance
    BudgetTotals:
      type: object
      properties:
        revenue:
          $ref: '#/components/schemas/BudgetTotal'
        expenses:
          $ref: '#/components/schemas/BudgetTotal'
        net_profit:
          $ref: '#/components/schemas/BudgetTotal'
      required:
      - expenses
      - net_profit
      - revenue
    BudgetUploadRequest:
      type: object
      properties:
        budget_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        file:
          type: string
          format: binary
        dry_run:
          type: boolean
          default: false
          description: Check everything, and write nothing.
        columns:
          type: string
          minLength: 1
          description: 'JSON, such as `{"entry": ["Series", "No"], "account": "Konto"}`.'
        date_order:
          enum:
          - dmy
          - mdy
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
        decimal_mark:
          enum:
          - .
          - ','
          type: string
          description: |-
            * `.` - .
            * `,` - ,
          x-spec-enum-id: c9fd0364d1878ff7
        encoding:
          type: string
          minLength: 1
          description: Such as `windows-1256`, if it is not recognised.
        sheet:
          type: string
          minLength: 1
          description: The name of a workbook's sheet.
          maxLength: 255
        headings:
          type: boolean
          default: true
          description: False if the first row is data. `columns` then takes letters,
            such as `"[A]"`.
        classify:
          type: string
          minLength: 1
          description: 'JSON from the start of a code to a classification, such as
            `{"1": "assets"}`.'
        ignore:
          type: string
          minLength: 1
          description: A JSON list of headings whose columns are left out on purpose.
      required:
      - budget_id
      - file
    CancellationRequest:
      type: object
      properties:
        ids:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
          maxItems: 1000
          minItems: 1
      required:
      - ids
    CashBalance:
      type: object
      properties:
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        opening:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        closing:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - account_code
      - account_id
      - account_name
      - closing
      - name
      - name_ar
      - opening
    CashFlow:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Flow'
        totals:
          $ref: '#/components/schemas/CashFlowTotals'
        cash_accounts:
          type: array
          items:
            $ref: '#/components/schemas/CashBalance'
        non_cash:
          type: array
          items:
            $ref: '#/components/schemas/Flow'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Assumption'
      required:
      - cash_accounts
      - data
      - non_cash
      - totals
      - warnings
    CashFlowEntries:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/CashFlowEntry'
        total:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - data
      - total
    CashFlowEntry:
      type: object
      properties:
        journal_entry_id:
          type: integer
        entry_number:
          type: string
        date:
          type: string
          format: date
        reference:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: What the entry adds to the figure.
      required:
      - amount
      - date
      - description
      - entry_number
      - journal_entry_id
      - reference
    CashFlowTotals:
      type: object
      properties:
        opening_cash:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        operating:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        investing:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        financing:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        exchange_effect:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        closing_cash:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - closing_cash
      - exchange_effect
      - financing
      - investing
      - opening_cash
      - operating
    Change:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        at:
          type: string
          format: date-time
          readOnly: true
          title: Time
        user_id:
          type:
          - integer
          - 'null'
          readOnly: true
        email:
          type:
          - string
          - 'null'
          description: Null for the scheduler or a command.
        kind:
          type: string
          readOnly: true
        record_id:
          type: integer
          readOnly: true
        action:
          enum:
          - created
          - changed
          - deleted
          - used
          type: string
          description: |-
            * `created` - Created
            * `changed` - Changed
            * `deleted` - Deleted
            * `used` - Accepted
          x-spec-enum-id: 6031609e00cd42ad
        changes:
          type: object
          additionalProperties:
            type: array
            items: {}
          description: For each field, `[before, after]`.
      required:
      - action
      - at
      - changes
      - email
      - id
      - kind
      - record_id
      - user_id
    ClosingRequest:
      type: object
      properties:
        lock:
          type: boolean
          description: Also close every earlier period, and move the company's `lock_date`
            here.
    Company:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        currency:
          type: string
          title: Base currency
          maxLength: 3
        timezone:
          type: string
          title: Time zone
          maxLength: 64
        year_start_month:
          type: integer
          maximum: 12
          minimum: 1
          title: First month of the fiscal year
        language:
          enum:
          - en
          - ar
          type: string
          description: |-
            * `en` - English
            * `ar` - العربية
          x-spec-enum-id: ae6fce57c6cd3c2e
        require_approval:
          type: boolean
          description: A manual entry is posted only after someone other than its
            author approves it.
        require_schedule_approval:
          type: boolean
          title: Require approval of recurring journals
          description: A recurring journal runs only after someone other than its
            last editor approves it. Without this, an accountant can post alone by
            setting one up.
        weekend_days:
          type: array
          items:
            enum:
            - 0
            - 1
            - 2
            - 3
            - 4
            - 5
            - 6
            type: integer
            description: |-
              * `0` - Monday
              * `1` - Tuesday
              * `2` - Wednesday
              * `3` - Thursday
              * `4` - Friday
              * `5` - Saturday
              * `6` - Sunday
            x-spec-enum-id: 5ab681421f8d7f63
          description: 0 is Monday.
          maxItems: 7
        holiday_country:
          type:
          - string
          - 'null'
          title: Public holidays of
          description: A two-letter country code, such as KW. Leave empty for no public
            holidays.
          maxLength: 2
        extra_holidays:
          type: array
          items:
            type: string
            format: date
          maxItems: 1000
        cancelled_holidays:
          type: array
          items:
            type: string
            format: date
          description: Public holidays that do not apply.
          maxItems: 1000
        require_two_factor:
          type: boolean
          title: Require two-factor login
          description: Members have to turn it on before they can open the books.
            Existing API tokens keep working.
        address:
          type:
          - string
          - 'null'
          maxLength: 1000
        phone:
          type:
          - string
          - 'null'
          maxLength: 64
        registration_number:
          type:
          - string
          - 'null'
          maxLength: 64
        tax_number:
          type:
          - string
          - 'null'
          maxLength: 64
        bank_details:
          type:
          - string
          - 'null'
          description: Customers' statements show this as the way to pay.
          maxLength: 1000
        retained_earnings_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        input_tax_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        output_tax_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        exchange_gain_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        exchange_loss_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        required_documents:
          type: array
          items:
            enum:
            - BASIS
            - PAYMENT_PROOF
            - SUPPORTING
            - CREDIT_NOTE
            type: string
            description: |-
              * `BASIS` - Invoice or other basis
              * `PAYMENT_PROOF` - Proof of payment
              * `SUPPORTING` - Supporting document
              * `CREDIT_NOTE` - Credit note
            x-spec-enum-id: 978884d7eb7907b8
          title: Documents that make an entry complete
        require_complete_entries:
          type: boolean
          title: Approve only complete entries
        lock_date:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
          title: Books locked until
        has_logo:
          type: boolean
          readOnly: true
        role:
          enum:
          - viewer
          - bookkeeper
          - accountant
          - owner
          type: string
          x-spec-enum-id: 8b73e0381719b785
          readOnly: true
          description: |-
            Yours in this company.

            * `viewer` - Viewer
            * `bookkeeper` - Bookkeeper
            * `accountant` - Accountant
            * `owner` - Owner
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - address
      - bank_details
      - cancelled_holidays
      - created_at
      - currency
      - exchange_gain_account_id
      - exchange_loss_account_id
      - extra_holidays
      - has_logo
      - holiday_country
      - id
      - input_tax_account_id
      - language
      - lock_date
      - name
      - name_ar
      - output_tax_account_id
      - phone
      - registration_number
      - require_approval
      - require_complete_entries
      - require_schedule_approval
      - require_two_factor
      - required_documents
      - retained_earnings_account_id
      - role
      - tax_number
      - timezone
      - updated_at
      - weekend_days
      - year_start_month
    CopyRequest:
      type: object
      properties:
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default today.
        reference:
          type:
          - string
          - 'null'
          description: By default the entry's own.
    CorrectingDraft:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/JournalEntry'
      required:
      - data
    CostAllocationRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          maxLength: 255
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Whose lines are shared. By default, those without a cost centre.
        auto_post:
          type: boolean
        dry_run:
          type: boolean
          description: Answer 200 with the runs, and save nothing.
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        start_date:
          type: string
          format: date
          description: The first run is at the end of this month.
        shares:
          type: array
          items:
            $ref: '#/components/schemas/ShareRequest'
      required:
      - account_id
      - name
      - shares
      - start_date
    CostCenter:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        code:
          type: string
          maxLength: 32
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        is_active:
          type: boolean
          title: Active
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - code
      - company_id
      - created_at
      - id
      - is_active
      - name
      - name_ar
      - updated_at
    CostCenterRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 32
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        is_active:
          type: boolean
          title: Active
      required:
      - code
      - name
    Deduction:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the payment's currency.
      required:
      - account_id
      - amount
    DeductionRequest:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amount:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the payment's currency.
      required:
      - account_id
      - amount
    Delivery:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        webhook_id:
          type: integer
          readOnly: true
        message_id:
          type: string
          readOnly: true
          description: The header `webhook-id`, the same in every attempt.
        event:
          type: string
          maxLength: 64
        status:
          enum:
          - pending
          - sent
          - failed
          - withdrawn
          type: string
          description: |-
            * `pending` - Waiting to be sent
            * `sent` - Sent
            * `failed` - Failed
            * `withdrawn` - Withdrawn
          x-spec-enum-id: 680311eb03e39afc
        attempts:
          type: integer
          maximum: 32767
          minimum: 0
        created_at:
          type: string
          format: date-time
          readOnly: true
        last_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
          title: Last attempt
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
          title: Next attempt
        error:
          type:
          - string
          - 'null'
          readOnly: true
        response_status:
          type:
          - integer
          - 'null'
          maximum: 32767
          minimum: 0
        response_body:
          type:
          - string
          - 'null'
        payload:
          type: object
          additionalProperties: {}
          readOnly: true
          description: The body that is sent.
      required:
      - attempts
      - created_at
      - error
      - event
      - id
      - last_attempt_at
      - message_id
      - next_attempt_at
      - payload
      - response_body
      - response_status
      - status
      - webhook_id
    DepreciationRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          maxLength: 255
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        auto_post:
          type: boolean
        dry_run:
          type: boolean
          description: Answer 200 with the runs, and save nothing.
        amount:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The book value before the first run.
        residual_value:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        method:
          enum:
          - straight_line
          - reducing_balance
          type: string
          description: |-
            * `straight_line` - Straight line
            * `reducing_balance` - Reducing balance
          x-spec-enum-id: faa3e82490d22c07
        runs:
          type:
          - integer
          - 'null'
          maximum: 1200
          minimum: 1
        yearly_percent:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: For the reducing balance.
        frequency:
          enum:
          - monthly
          - quarterly
          - yearly
          type: string
          description: |-
            * `monthly` - monthly
            * `quarterly` - quarterly
            * `yearly` - yearly
          x-spec-enum-id: 56f5599b29705c7b
        start_date:
          type: string
          format: date
          description: The first run is at the end of this month.
        expense_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        accumulated_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
      required:
      - accumulated_account_id
      - amount
      - expense_account_id
      - name
      - start_date
    DifferencesAnswer:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/BookedDifferences'
      required:
      - data
    DifferencesRequest:
      type: object
      properties:
        until:
          type:
          - string
          - 'null'
          format: date
          description: The last date of the allocations. By default all.
    DocumentRejectionRequest:
      type: object
      properties:
        reason:
          type:
          - string
          - 'null'
    DocumentUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: Up to 25 MB.
        documentType:
          enum:
          - BASIS
          - PAYMENT_PROOF
          - SUPPORTING
          - CREDIT_NOTE
          type: string
          description: |-
            * `BASIS` - Invoice or other basis
            * `PAYMENT_PROOF` - Proof of payment
            * `SUPPORTING` - Supporting document
            * `CREDIT_NOTE` - Credit note
          x-spec-enum-id: 978884d7eb7907b8
      required:
      - documentType
      - file
    Email:
      type: object
      properties:
        id:
          type:
          - integer
          - 'null'
          readOnly: true
          description: Null in a dry run.
        company_id:
          type: integer
          readOnly: true
        kind:
          enum:
          - statement
          - reminder
          - invitation
          - failing_schedule
          type: string
          description: |-
            * `statement` - Statement
            * `reminder` - Reminder
            * `invitation` - Invitation
            * `failing_schedule` - Failing recurring journal
          x-spec-enum-id: 548751ad0f8fde96
        partner_id:
          type:
          - integer
          - 'null'
          readOnly: true
        recipient:
          type: string
          format: email
          maxLength: 254
        language:
          enum:
          - en
          - ar
          type: string
          description: |-
            * `en` - English
            * `ar` - العربية
          x-spec-enum-id: ae6fce57c6cd3c2e
        subject:
          type: string
          maxLength: 255
        body:
          type: string
        side:
          enum:
          - ar
          - ap
          - ''
          - null
          type:
          - string
          - 'null'
          description: |-
            * `ar` - Receivables
            * `ap` - Payables
          x-spec-enum-id: 757f59b9f8006e04
        start_date:
          type:
          - string
          - 'null'
          format: date
        end_date:
          type:
          - string
          - 'null'
          format: date
        currency:
          type:
          - string
          - 'null'
          maxLength: 3
        attachment_name:
          type:
          - string
          - 'null'
          maxLength: 255
        created_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        status:
          enum:
          - pending
          - sent
          - failed
          - withdrawn
          type: string
          description: |-
            * `pending` - Waiting to be sent
            * `sent` - Sent
            * `failed` - Failed
            * `withdrawn` - Withdrawn
          x-spec-enum-id: 680311eb03e39afc
        attempts:
          type: integer
          maximum: 32767
          minimum: 0
        created_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        last_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
          title: Last attempt
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
          title: Next attempt
        error:
          type:
          - string
          - 'null'
          readOnly: true
      required:
      - attachment_name
      - attempts
      - body
      - company_id
      - created_at
      - created_by_id
      - currency
      - end_date
      - error
      - id
      - kind
      - language
      - last_attempt_at
      - next_attempt_at
      - partner_id
      - recipient
      - side
      - start_date
      - status
      - subject
    EntryCorrectionRequest:
      type: object
      properties:
        date:
          type:
          - string
          - 'null'
          format: date
          description: Of the reversal and of the draft. By default the entry's own
            if that is open, or else today.
    EntryDocument:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        entryId:
          type: integer
          readOnly: true
        documentType:
          enum:
          - BASIS
          - PAYMENT_PROOF
          - SUPPORTING
          - CREDIT_NOTE
          type: string
          description: |-
            * `BASIS` - Invoice or other basis
            * `PAYMENT_PROOF` - Proof of payment
            * `SUPPORTING` - Supporting document
            * `CREDIT_NOTE` - Credit note
          x-spec-enum-id: 978884d7eb7907b8
          title: Type
        fileName:
          type: string
          maxLength: 255
        mediaType:
          type: string
          maxLength: 32
        size:
          type: integer
          maximum: 2147483647
          minimum: 0
        sha256:
          type: string
          maxLength: 64
        status:
          enum:
          - PENDING
          - APPROVED
          - REJECTED
          type: string
          description: |-
            * `PENDING` - Pending
            * `APPROVED` - Approved
            * `REJECTED` - Rejected
          x-spec-enum-id: dca4fa5290ac3c31
        statusReason:
          type:
          - string
          - 'null'
          title: Reason
          maxLength: 2000
        uploadedBy:
          type:
          - integer
          - 'null'
          readOnly: true
        createdAt:
          type: string
          format: date-time
          readOnly: true
        reviewedBy:
          type:
          - integer
          - 'null'
          readOnly: true
        reviewedAt:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - createdAt
      - documentType
      - entryId
      - fileName
      - id
      - mediaType
      - reviewedAt
      - reviewedBy
      - sha256
      - size
      - status
      - statusReason
      - uploadedBy
    EntryDocumentRequest:
      type: object
      properties:
        documentType:
          enum:
          - BASIS
          - PAYMENT_PROOF
          - SUPPORTING
          - CREDIT_NOTE
          type: string
          description: |-
            * `BASIS` - Invoice or other basis
            * `PAYMENT_PROOF` - Proof of payment
            * `SUPPORTING` - Supporting document
            * `CREDIT_NOTE` - Credit note
          x-spec-enum-id: 978884d7eb7907b8
          title: Type
        fileName:
          type: string
          minLength: 1
          maxLength: 255
        mediaType:
          type: string
          minLength: 1
          maxLength: 32
        size:
          type: integer
          maximum: 2147483647
          minimum: 0
        sha256:
          type: string
          minLength: 1
          maxLength: 64
        status:
          enum:
          - PENDING
          - APPROVED
          - REJECTED
          type: string
          description: |-
            * `PENDING` - Pending
            * `APPROVED` - Approved
            * `REJECTED` - Rejected
          x-spec-enum-id: dca4fa5290ac3c31
        statusReason:
          type:
          - string
          - 'null'
          title: Reason
          maxLength: 2000
        reviewedAt:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - documentType
      - fileName
      - mediaType
      - sha256
      - size
    EntryItem:
      type: object
      properties:
        itemType:
          enum:
          - PRODUCT
          - SERVICE
          - TAX
          - DISCOUNT
          type: string
          description: |-
            * `PRODUCT` - Product
            * `SERVICE` - Service
            * `TAX` - Tax
            * `DISCOUNT` - Discount
          x-spec-enum-id: 1f8d17b32a2f996c
          title: Type
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        amountCents:
          type: integer
          description: Positive, also for a discount.
      required:
      - amountCents
      - description
      - itemType
    EntryItemRequest:
      type: object
      properties:
        itemType:
          enum:
          - PRODUCT
          - SERVICE
          - TAX
          - DISCOUNT
          type: string
          description: |-
            * `PRODUCT` - Product
            * `SERVICE` - Service
            * `TAX` - Tax
            * `DISCOUNT` - Discount
          x-spec-enum-id: 1f8d17b32a2f996c
          title: Type
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        amountCents:
          type: integer
          description: Positive, also for a discount.
      required:
      - amountCents
      - itemType
    EntryNote:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        entryId:
          type: integer
          readOnly: true
        text:
          type: string
        authorId:
          type:
          - integer
          - 'null'
          readOnly: true
        authorEmail:
          type:
          - string
          - 'null'
          readOnly: true
        createdAt:
          type: string
          format: date-time
          readOnly: true
      required:
      - authorEmail
      - authorId
      - createdAt
      - entryId
      - id
      - text
    EntryNoteRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
      required:
      - text
    EntryTemplate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        entry_type:
          type:
          - string
          - 'null'
          title: Category
          description: A label of your own, such as payroll.
          maxLength: 64
        is_active:
          type: boolean
          title: Active
        made_for_schedule:
          type: boolean
          readOnly: true
        lines:
          type: array
          items:
            $ref: '#/components/schemas/EntryTemplateLine'
          description: Two or more that balance in each currency, or by a `rest` line.
            They replace all of the old ones.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - company_id
      - created_at
      - description
      - description_ar
      - entry_type
      - id
      - is_active
      - lines
      - made_for_schedule
      - name
      - name_ar
      - updated_at
    EntryTemplateLine:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        entry_template_id:
          type: integer
          readOnly: true
        line_number:
          type: integer
          readOnly: true
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        debit:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: An absent side is zero.
        credit:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Required on a control account.
        currency:
          type:
          - string
          - 'null'
          description: By default the base currency.
          maxLength: 3
        side:
          enum:
          - debit
          - credit
          - ''
          - null
          type:
          - string
          - 'null'
          description: |-
            * `debit` - Debit
            * `credit` - Credit
          x-spec-enum-id: 41e026571b427c74
        formula:
          type:
          - string
          - 'null'
          description: With `side`, in place of an amount. One line has `rest`.
        due_days:
          type:
          - integer
          - 'null'
          description: From the entry's date to the due date.
      required:
      - account_id
      - company_id
      - cost_center_id
      - credit
      - currency
      - debit
      - description
      - description_ar
      - due_days
      - entry_template_id
      - formula
      - id
      - line_number
      - partner_id
      - side
    EntryTemplateLineRequest:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        debit:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: An absent side is zero.
        credit:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Required on a control account.
        currency:
          type:
          - string
          - 'null'
          description: By default the base currency.
          maxLength: 3
        side:
          enum:
          - debit
          - credit
          - ''
          - null
          type:
          - string
          - 'null'
          description: |-
            * `debit` - Debit
            * `credit` - Credit
          x-spec-enum-id: 41e026571b427c74
        formula:
          type:
          - string
          - 'null'
          description: With `side`, in place of an amount. One line has `rest`.
        due_days:
          type:
          - integer
          - 'null'
          description: From the entry's date to the due date.
      required:
      - account_id
    EntryTemplateRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        entry_type:
          type:
          - string
          - 'null'
          title: Category
          description: A label of your own, such as payroll.
          maxLength: 64
        is_active:
          type: boolean
          title: Active
        lines:
          type: array
          items:
            $ref: '#/components/schemas/EntryTemplateLineRequest'
          description: Two or more that balance in each currency, or by a `rest` line.
            They replace all of the old ones.
      required:
      - lines
      - name
    ExchangeRate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        currency:
          type: string
          maxLength: 3
        date:
          type: string
          format: date
        rate:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Units of the base currency for one unit of this currency.
        source:
          type:
          - string
          - 'null'
          maxLength: 255
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - company_id
      - created_at
      - currency
      - date
      - id
      - rate
      - source
      - updated_at
    ExchangeRateRequest:
      type: object
      properties:
        currency:
          type: string
          minLength: 1
          maxLength: 3
        date:
          type: string
          format: date
        rate:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Units of the base currency for one unit of this currency.
        source:
          type:
          - string
          - 'null'
          maxLength: 255
      required:
      - currency
      - date
      - rate
    ExchangeRatesUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        post:
          type: boolean
          default: false
          description: Post the entries. Otherwise they are drafts.
        dry_run:
          type: boolean
          default: false
          description: Check everything, and write nothing.
        columns:
          type: string
          minLength: 1
          description: 'JSON, such as `{"entry": ["Series", "No"], "account": "Konto"}`.'
        date_order:
          enum:
          - dmy
          - mdy
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
        decimal_mark:
          enum:
          - .
          - ','
          type: string
          description: |-
            * `.` - .
            * `,` - ,
          x-spec-enum-id: c9fd0364d1878ff7
        encoding:
          type: string
          minLength: 1
          description: Such as `windows-1256`, if it is not recognised.
        sheet:
          type: string
          minLength: 1
          description: The name of a workbook's sheet.
          maxLength: 255
        headings:
          type: boolean
          default: true
          description: False if the first row is data. `columns` then takes letters,
            such as `"[A]"`.
        classify:
          type: string
          minLength: 1
          description: 'JSON from the start of a code to a classification, such as
            `{"1": "assets"}`.'
        ignore:
          type: string
          minLength: 1
          description: A JSON list of headings whose columns are left out on purpose.
        quote:
          enum:
          - base_per_unit
          - units_per_base
          type: string
          x-spec-enum-id: 4192944e81b03eff
          description: |-
            By default `base_per_unit`.

            * `base_per_unit` - base_per_unit
            * `units_per_base` - units_per_base
      required:
      - file
    FinancialEntry:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        companyId:
          type: integer
          readOnly: true
        entryType:
          enum:
          - INCOME
          - EXPENSE
          type: string
          description: |-
            * `INCOME` - Income
            * `EXPENSE` - Expense
          x-spec-enum-id: 3e4b2ab07ccd869c
          title: Type
        entryStatus:
          enum:
          - PENDING
          - UNDER_REVIEW
          - COMPLETED
          - REJECTED
          - VOIDED
          - CANCELLED
          type: string
          description: |-
            * `PENDING` - Pending
            * `UNDER_REVIEW` - Under review
            * `COMPLETED` - Completed
            * `REJECTED` - Rejected
            * `VOIDED` - Voided
            * `CANCELLED` - Cancelled
          x-spec-enum-id: e7503feb27a70842
          readOnly: true
        statusReason:
          type:
          - string
          - 'null'
          readOnly: true
          description: Why it was rejected or voided.
        amountCents:
          type: integer
          description: 'In the currency''s minor units: 100 to the dollar, 1,000 to
            the dinar.'
        baseCurrency:
          type: string
          description: The entry's own. By default the company's.
          maxLength: 3
        entryDate:
          type: string
          format: date
          description: By default today.
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        items:
          type: array
          items:
            $ref: '#/components/schemas/EntryItem'
        fromPartyId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The partner who paid. Null is the company.
        toPartyId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The partner who was paid. Null is the company.
        fromParty:
          oneOf:
          - $ref: '#/components/schemas/Party'
          - type: 'null'
          readOnly: true
        toParty:
          oneOf:
          - $ref: '#/components/schemas/Party'
          - type: 'null'
          readOnly: true
        externalSource:
          type:
          - string
          - 'null'
          title: Source system
          maxLength: 255
        externalId:
          type:
          - string
          - 'null'
          title: Id in the source system
          maxLength: 255
        relatedEntryId:
          type:
          - integer
          - 'null'
          readOnly: true
        relationType:
          enum:
          - REFUND
          - REIMBURSEMENT
          - CORRECTION
          - null
          type:
          - string
          - 'null'
          description: |-
            * `REFUND` - Refund
            * `REIMBURSEMENT` - Reimbursement
            * `CORRECTION` - Correction
          x-spec-enum-id: 9d6b5477dbfbe5f7
          readOnly: true
        fxSettlementCurrency:
          type:
          - string
          - 'null'
          readOnly: true
        fxRate:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          readOnly: true
        fxSettlementAmountCents:
          type:
          - integer
          - 'null'
          readOnly: true
        fxRateDate:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        fxRateSource:
          type:
          - string
          - 'null'
          readOnly: true
        categoryAccountId:
          type:
          - integer
          - 'null'
          readOnly: true
        paymentAccountId:
          type:
          - integer
          - 'null'
          readOnly: true
        costCenterId:
          type:
          - integer
          - 'null'
          readOnly: true
        journalEntryId:
          type:
          - integer
          - 'null'
          readOnly: true
        isComplete:
          type: boolean
          readOnly: true
        missingDocuments:
          type: array
          items:
            enum:
            - BASIS
            - PAYMENT_PROOF
            - SUPPORTING
            - CREDIT_NOTE
            type: string
            description: |-
              * `BASIS` - Invoice or other basis
              * `PAYMENT_PROOF` - Proof of payment
              * `SUPPORTING` - Supporting document
              * `CREDIT_NOTE` - Credit note
            x-spec-enum-id: 978884d7eb7907b8
          readOnly: true
        isReconciled:
          type: boolean
          readOnly: true
        reconciledAt:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        reconciledBy:
          type:
          - integer
          - 'null'
          readOnly: true
        notes:
          type: array
          items:
            $ref: '#/components/schemas/EntryNote'
          readOnly: true
        documents:
          type: array
          items:
            $ref: '#/components/schemas/EntryDocument'
          readOnly: true
        createdBy:
          type:
          - integer
          - 'null'
          readOnly: true
        version:
          type: integer
          readOnly: true
        createdAt:
          type: string
          format: date-time
          readOnly: true
        updatedAt:
          type: string
          format: date-time
          readOnly: true
      required:
      - amountCents
      - baseCurrency
      - categoryAccountId
      - companyId
      - costCenterId
      - createdAt
      - createdBy
      - description
      - documents
      - entryDate
      - entryStatus
      - entryType
      - externalId
      - externalSource
      - fromParty
      - fromPartyId
      - fxRate
      - fxRateDate
      - fxRateSource
      - fxSettlementAmountCents
      - fxSettlementCurrency
      - id
      - isComplete
      - isReconciled
      - items
      - journalEntryId
      - missingDocuments
      - notes
      - paymentAccountId
      - reconciledAt
      - reconciledBy
      - reference
      - relatedEntryId
      - relationType
      - statusReason
      - toParty
      - toPartyId
      - updatedAt
      - version
    FinishedReconciliation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        bank_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        date:
          type: string
          format: date
        statement_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The bank's balance at the end of that day. An overdraft is
            negative.
        cleared_line_ids:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
          description: The journal lines that a paper statement shows. The answer
            adds those of the opening balance.
          maxItems: 20000
        created_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Finished at
      required:
      - bank_account_id
      - cleared_line_ids
      - company_id
      - created_at
      - created_by_id
      - date
      - id
      - statement_balance
    FinishedReconciliationRequest:
      type: object
      properties:
        bank_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        date:
          type: string
          format: date
        statement_balance:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The bank's balance at the end of that day. An overdraft is
            negative.
        cleared_line_ids:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
          description: The journal lines that a paper statement shows. The answer
            adds those of the opening balance.
          maxItems: 20000
        cleared_up_to:
          type:
          - string
          - 'null'
          format: date
          writeOnly: true
          description: 'In an account''s first reconciliation: ticks off all lines
            up to this day.'
      required:
      - bank_account_id
      - date
      - statement_balance
    FiscalPeriod:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        fiscal_year_id:
          type: integer
          readOnly: true
        period_number:
          type: integer
          maximum: 32767
          minimum: 0
        name:
          type: string
          readOnly: true
        name_ar:
          type: string
          readOnly: true
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
        status:
          enum:
          - open
          - closed
          type: string
          description: |-
            * `open` - Open
            * `closed` - Closed
          x-spec-enum-id: da18659620c74b54
      required:
      - end_date
      - fiscal_year_id
      - id
      - name
      - name_ar
      - period_number
      - start_date
      - status
    FiscalPeriodRequest:
      type: object
      properties:
        period_number:
          type: integer
          maximum: 32767
          minimum: 0
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
        status:
          enum:
          - open
          - closed
          type: string
          description: |-
            * `open` - Open
            * `closed` - Closed
          x-spec-enum-id: da18659620c74b54
      required:
      - end_date
      - period_number
      - start_date
    FiscalYear:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        name:
          type:
          - string
          - 'null'
          maxLength: 64
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
        status:
          enum:
          - open
          - closed
          type: string
          description: |-
            * `open` - Open
            * `closed` - Closed
          x-spec-enum-id: da18659620c74b54
          readOnly: true
        closing_entry_id:
          type:
          - integer
          - 'null'
          readOnly: true
        periods:
          type: array
          items:
            $ref: '#/components/schemas/FiscalPeriod'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - closing_entry_id
      - company_id
      - created_at
      - end_date
      - id
      - name
      - periods
      - start_date
      - status
      - updated_at
    FiscalYearRequest:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 64
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
      required:
      - end_date
      - start_date
    Flow:
      type: object
      properties:
        section:
          type: string
        kind:
          type: string
          description: 'One of: receipt, payment, profit, opening_profit, adjustment,
            working_capital, non_cash.'
        account_id:
          type:
          - integer
          - 'null'
        account_code:
          type:
          - string
          - 'null'
        account_name:
          type:
          - string
          - 'null'
        name:
          type:
          - string
          - 'null'
        name_ar:
          type:
          - string
          - 'null'
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Money received is positive.
      required:
      - account_code
      - account_id
      - account_name
      - amount
      - kind
      - name
      - name_ar
      - section
    Forecast:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/ForecastRow'
        months:
          type: array
          items:
            type: string
            format: date
        left_out:
          type: array
          items:
            $ref: '#/components/schemas/LeftOut'
        cash_account_id:
          type:
          - integer
          - 'null'
          description: Only with `include_open_items`. Null if no account can take
            them, so that they stay open.
      required:
      - data
      - left_out
      - months
    ForecastRow:
      type: object
      properties:
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        classification:
          type: string
        nature:
          type: string
        balances:
          type: array
          items:
            $ref: '#/components/schemas/MonthEnd'
          readOnly: true
      required:
      - account_code
      - account_id
      - account_name
      - balances
      - classification
      - name
      - name_ar
      - nature
    Fx:
      type: object
      properties:
        currency:
          type: string
          description: The currency that the entry is settled in.
          maxLength: 3
        rate:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Its units for one unit of `baseCurrency`.
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default the entry's.
        source:
          type:
          - string
          - 'null'
      required:
      - currency
      - rate
    FxRequest:
      type: object
      properties:
        currency:
          type: string
          minLength: 1
          description: The currency that the entry is settled in.
          maxLength: 3
        rate:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Its units for one unit of `baseCurrency`.
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default the entry's.
        source:
          type:
          - string
          - 'null'
      required:
      - currency
      - rate
    GeneralLedger:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/GeneralLedgerAccount'
        totals:
          $ref: '#/components/schemas/GeneralLedgerTotals'
      required:
      - data
      - totals
    GeneralLedgerAccount:
      type: object
      properties:
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        opening_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        period_debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        period_credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        closing_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        entries:
          type: array
          items:
            $ref: '#/components/schemas/GeneralLedgerLine'
      required:
      - account_code
      - account_id
      - account_name
      - closing_balance
      - entries
      - name
      - name_ar
      - opening_balance
      - period_credit
      - period_debit
    GeneralLedgerLine:
      type: object
      properties:
        id:
          type: integer
        journal_entry_id:
          type: integer
        entry_number:
          type: string
        date:
          type: string
          format: date
        reference:
          type:
          - string
          - 'null'
        entry_description:
          type:
          - string
          - 'null'
        debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        currency:
          type: string
        exchange_rate:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        base_debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        base_credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        running_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        line_number:
          type: integer
        description:
          type:
          - string
          - 'null'
        account_id:
          type: integer
        cost_center_id:
          type:
          - integer
          - 'null'
        partner_id:
          type:
          - integer
          - 'null'
      required:
      - account_id
      - base_credit
      - base_debit
      - cost_center_id
      - credit
      - currency
      - date
      - debit
      - description
      - entry_description
      - entry_number
      - exchange_rate
      - id
      - journal_entry_id
      - line_number
      - partner_id
      - reference
      - running_balance
    GeneralLedgerTotals:
      type: object
      properties:
        debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - credit
      - debit
    GuidedRuns:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/PlannedEntry'
      required:
      - data
    GuidedSchedule:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/RecurringEntry'
      required:
      - data
    Import:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        kind:
          enum:
          - accounts
          - partners
          - exchange-rates
          - opening-balances
          - open-items
          - journal
          - bank-statement
          - budget
          type: string
          description: |-
            * `accounts` - Chart of accounts
            * `partners` - Partners
            * `exchange-rates` - Exchange rates
            * `opening-balances` - Opening balances
            * `open-items` - Open items
            * `journal` - Journal
            * `bank-statement` - Bank statement
            * `budget` - Budget
          x-spec-enum-id: f0416359d610e21e
        status:
          enum:
          - running
          - done
          - failed
          - undone
          type: string
          description: |-
            * `running` - running
            * `done` - done
            * `failed` - failed
            * `undone` - undone
          x-spec-enum-id: 880ede44f75b1842
          readOnly: true
        progress:
          type: integer
          maximum: 32767
          minimum: 0
        created:
          type: integer
          maximum: 2147483647
          minimum: 0
        counts:
          type: object
          additionalProperties: {}
          readOnly: true
        errors:
          type: array
          items:
            $ref: '#/components/schemas/RowError'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Warning'
        dry_run:
          type: boolean
        options: {}
        opening_balance:
          type:
          - string
          - 'null'
          readOnly: true
          description: Of a bank statement that has one.
        closing_balance:
          type:
          - string
          - 'null'
          readOnly: true
        file_name:
          type: string
          maxLength: 255
        sha256:
          type: string
          maxLength: 64
        columns: {}
        ignored_columns: {}
        created_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - closing_balance
      - columns
      - counts
      - created
      - created_at
      - created_by_id
      - dry_run
      - errors
      - file_name
      - finished_at
      - id
      - ignored_columns
      - kind
      - opening_balance
      - options
      - progress
      - sha256
      - started_at
      - status
      - warnings
    IncomeStatement:
      type: object
      properties:
        columns:
          type: array
          items:
            $ref: '#/components/schemas/IncomeStatementColumn'
        data:
          type: array
          items:
            $ref: '#/components/schemas/StatementRow'
        totals:
          $ref: '#/components/schemas/IncomeStatementTotals'
      required:
      - columns
      - data
      - totals
    IncomeStatementColumn:
      type: object
      properties:
        heading:
          type: string
        date_from:
          type:
          - string
          - 'null'
          format: date
        date_to:
          type:
          - string
          - 'null'
          format: date
        cost_center_id:
          type:
          - integer
          - 'null'
          description: 0 for lines without one.
        totals:
          $ref: '#/components/schemas/IncomeStatementTotals'
      required:
      - cost_center_id
      - date_from
      - date_to
      - heading
      - totals
    IncomeStatementTotals:
      type: object
      properties:
        revenue:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        expenses:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        net_profit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        gross_profit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        operating_profit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - expenses
      - gross_profit
      - net_profit
      - operating_profit
      - revenue
    IngestOutcome:
      type: object
      properties:
        index:
          type: integer
        outcome:
          enum:
          - created
          - existing
          - conflict
          - invalid
          - busy
          type: string
          description: |-
            * `created` - created
            * `existing` - existing
            * `conflict` - conflict
            * `invalid` - invalid
            * `busy` - busy
          x-spec-enum-id: eb8861d55e615a70
        id:
          type:
          - integer
          - 'null'
          description: In a conflict, of the entry that came first.
        errors:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: As in a 422.
      required:
      - errors
      - id
      - index
      - outcome
    IngestRequest:
      type: object
      properties:
        entries:
          type: array
          items:
            $ref: '#/components/schemas/NewFinancialEntryRequest'
      required:
      - entries
    Invalid:
      type: object
      properties:
        message:
          type: string
        errors:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: By the field's path, such as `lines.0.account_id`.
      required:
      - errors
      - message
    Invitation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 255
        role:
          enum:
          - viewer
          - bookkeeper
          - accountant
          - owner
          type: string
          description: |-
            * `viewer` - Viewer
            * `bookkeeper` - Bookkeeper
            * `accountant` - Accountant
            * `owner` - Owner
          x-spec-enum-id: 8b73e0381719b785
        invited_by_id:
          type: integer
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
          title: Valid until
      required:
      - company_id
      - expires_at
      - id
      - invited_by_id
      - name
      - role
    InvitationRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        role:
          enum:
          - viewer
          - bookkeeper
          - accountant
          - owner
          type: string
          description: |-
            * `viewer` - Viewer
            * `bookkeeper` - Bookkeeper
            * `accountant` - Accountant
            * `owner` - Owner
          x-spec-enum-id: 8b73e0381719b785
        email:
          writeOnly: true
          description: If given, the link is emailed to it.
          oneOf:
          - type:
            - string
            - 'null'
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
      required:
      - name
      - role
    ItemPayment:
      type: object
      properties:
        line_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the item's currency. By default all that is open.
      required:
      - line_id
    ItemPaymentRequest:
      type: object
      properties:
        line_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amount:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the item's currency. By default all that is open.
      required:
      - line_id
    JoinRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 255
        email:
          type: string
          format: email
          minLength: 1
          maxLength: 254
        password:
          type: string
          minLength: 1
          maxLength: 255
        otp:
          type:
          - string
          - 'null'
          description: 'For a login with a second factor: the app''s code, or a recovery
            code.'
          maxLength: 64
      required:
      - code
      - email
      - password
    JournalAttachment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        journal_entry_id:
          type: integer
          readOnly: true
        file_name:
          type: string
          readOnly: true
        media_type:
          type: string
          readOnly: true
        size:
          type: integer
          readOnly: true
        sha256:
          type: string
          readOnly: true
        uploaded_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - file_name
      - id
      - journal_entry_id
      - media_type
      - sha256
      - size
      - uploaded_by_id
    JournalEntry:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        uuid:
          type: string
          format: uuid
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        entry_number:
          type: string
          readOnly: true
        date:
          type: string
          format: date
        entry_type:
          enum:
          - standard
          - opening
          - closing
          - reversal
          - netting
          type: string
          description: |-
            * `standard` - Standard
            * `opening` - Opening
            * `closing` - Closing
            * `reversal` - Reversal
            * `netting` - Netting
          x-spec-enum-id: 5ce96a247bb048b0
          title: Type
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        status:
          enum:
          - draft
          - approved
          - posted
          - cancelled
          type: string
          description: |-
            * `draft` - Draft
            * `approved` - Approved
            * `posted` - Posted
            * `cancelled` - Cancelled
          x-spec-enum-id: 636dd7bf415b8c5d
          readOnly: true
        source:
          enum:
          - manual
          - schedule
          - import
          - year_end
          - netting
          - review
          - payment
          - exchange
          - revaluation
          - merge
          type: string
          description: |-
            * `manual` - Manual
            * `schedule` - Recurring journal
            * `import` - Import
            * `year_end` - Year end
            * `netting` - Netting
            * `review` - Income or expense
            * `payment` - Payment
            * `exchange` - Exchange difference
            * `revaluation` - Revaluation
            * `merge` - Merge of partners
          x-spec-enum-id: cabf3161681a7951
          readOnly: true
        reverse_on:
          type:
          - string
          - 'null'
          format: date
          description: 'For an accrual: its reversal is posted together with it, with
            this date.'
        reversal_of_id:
          type:
          - integer
          - 'null'
          readOnly: true
        reversed_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        corrects_id:
          type:
          - integer
          - 'null'
          readOnly: true
        recurring_entry_id:
          type:
          - integer
          - 'null'
          readOnly: true
        fiscal_year_id:
          type: integer
          readOnly: true
        total:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          readOnly: true
          description: Of either side, in the base currency.
        lines:
          type: array
          items:
            $ref: '#/components/schemas/JournalLine'
        posting_sequence:
          type:
          - integer
          - 'null'
          readOnly: true
        created_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        approved_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        posted_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        posted_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        version:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - approved_at
      - approved_by_id
      - company_id
      - corrects_id
      - created_at
      - created_by_id
      - date
      - description
      - description_ar
      - entry_number
      - entry_type
      - fiscal_year_id
      - id
      - lines
      - posted_at
      - posted_by_id
      - posting_sequence
      - recurring_entry_id
      - reference
      - reversal_of_id
      - reverse_on
      - reversed_by_id
      - source
      - status
      - total
      - updated_at
      - uuid
      - version
    JournalEntryRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        entry_type:
          enum:
          - standard
          - opening
          - closing
          - reversal
          - netting
          type: string
          description: |-
            * `standard` - Standard
            * `opening` - Opening
            * `closing` - Closing
            * `reversal` - Reversal
            * `netting` - Netting
          x-spec-enum-id: 5ce96a247bb048b0
          title: Type
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        reverse_on:
          type:
          - string
          - 'null'
          format: date
          description: 'For an accrual: its reversal is posted together with it, with
            this date.'
        lines:
          type: array
          items:
            $ref: '#/components/schemas/JournalLineRequest'
        post:
          type: boolean
          writeOnly: true
          description: Post the entry in the same step.
      required:
      - date
      - lines
    JournalLine:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        line_number:
          type: integer
          readOnly: true
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        debit:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: An absent side is zero.
        credit:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        currency:
          type:
          - string
          - 'null'
          description: By default the base currency.
          maxLength: 3
        exchange_rate:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: By default the latest on or before the entry's date.
        base_debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          readOnly: true
        base_credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          readOnly: true
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Required on a control account.
        due_date:
          type:
          - string
          - 'null'
          format: date
        settles:
          type:
          - string
          - 'null'
          description: The name of the item that this line pays, or its `entry_number`.
          maxLength: 255
        reference:
          type:
          - string
          - 'null'
          description: The name of this item, in place of the entry's `reference`.
          maxLength: 255
        document_date:
          type:
          - string
          - 'null'
          format: date
          description: The invoice's own date, from which the payment terms count.
      required:
      - account_id
      - base_credit
      - base_debit
      - cost_center_id
      - credit
      - currency
      - debit
      - description
      - description_ar
      - document_date
      - due_date
      - exchange_rate
      - id
      - line_number
      - partner_id
      - reference
      - settles
    JournalLineRequest:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        debit:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: An absent side is zero.
        credit:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        currency:
          type:
          - string
          - 'null'
          description: By default the base currency.
          maxLength: 3
        exchange_rate:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: By default the latest on or before the entry's date.
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Required on a control account.
        due_date:
          type:
          - string
          - 'null'
          format: date
        settles:
          type:
          - string
          - 'null'
          description: The name of the item that this line pays, or its `entry_number`.
          maxLength: 255
        reference:
          type:
          - string
          - 'null'
          description: The name of this item, in place of the entry's `reference`.
          maxLength: 255
        document_date:
          type:
          - string
          - 'null'
          format: date
          description: The invoice's own date, from which the payment terms count.
      required:
      - account_id
    Ledger:
      type: object
      properties:
        account:
          $ref: '#/components/schemas/NamedAccount'
        opening_balance:
          type: number
        entries:
          type: array
          items:
            $ref: '#/components/schemas/LedgerLine'
        closing_balance:
          type: number
      required:
      - account
      - closing_balance
      - entries
      - opening_balance
    LedgerLine:
      type: object
      properties:
        id:
          type: integer
        journal_entry_id:
          type: integer
        entry_number:
          type: string
        date:
          type: string
          format: date
        reference:
          type:
          - string
          - 'null'
        entry_description:
          type:
          - string
          - 'null'
        debit:
          type: number
        credit:
          type: number
        currency:
          type: string
        exchange_rate:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        base_debit:
          type: number
        base_credit:
          type: number
        running_balance:
          type: number
        line_number:
          type: integer
        description:
          type:
          - string
          - 'null'
        account_id:
          type: integer
        cost_center_id:
          type:
          - integer
          - 'null'
        partner_id:
          type:
          - integer
          - 'null'
      required:
      - account_id
      - base_credit
      - base_debit
      - cost_center_id
      - credit
      - currency
      - date
      - debit
      - description
      - entry_description
      - entry_number
      - exchange_rate
      - id
      - journal_entry_id
      - line_number
      - partner_id
      - reference
      - running_balance
    LeftOut:
      type: object
      properties:
        recurring_entry_id:
          type: integer
        date:
          type: string
          format: date
        message:
          type: string
      required:
      - date
      - message
      - recurring_entry_id
    LoanRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          maxLength: 255
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        auto_post:
          type: boolean
        dry_run:
          type: boolean
          description: Answer 200 with the runs, and save nothing.
        amount:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        currency:
          type:
          - string
          - 'null'
          maxLength: 3
        yearly_percent:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        runs:
          type: integer
          maximum: 1200
          minimum: 1
          description: The number of payments.
        frequency:
          enum:
          - monthly
          - quarterly
          - yearly
          type: string
          description: |-
            * `monthly` - monthly
            * `quarterly` - quarterly
            * `yearly` - yearly
          x-spec-enum-id: 56f5599b29705c7b
        start_date:
          type: string
          format: date
          description: Of the first payment.
        payment:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: By default it is computed.
        loan_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        interest_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        payment_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        received_on:
          type:
          - string
          - 'null'
          format: date
          description: Also book the receipt of the loan, on this date.
        follows_balance:
          type: boolean
          description: Read what is owed from the loan account.
      required:
      - amount
      - interest_account_id
      - loan_account_id
      - name
      - payment_account_id
      - runs
      - start_date
      - yearly_percent
    LoggedIn:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/Session'
      required:
      - data
    LoginRequest:
      type: object
      properties:
        email:
          type: string
          minLength: 1
          maxLength: 254
        password:
          type: string
          minLength: 1
          maxLength: 255
        otp:
          type:
          - string
          - 'null'
          description: 'For a login with a second factor: the app''s code, or a recovery
            code.'
          maxLength: 64
        company_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: By default the first company that the user joined.
      required:
      - email
      - password
    LogoUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: A PNG or JPEG image of up to 5 MB and 16 million pixels.
      required:
      - file
    MadeTemplate:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/EntryTemplate'
      required:
      - data
    Mailed:
      type: object
      properties:
        emails:
          type: array
          items:
            $ref: '#/components/schemas/Email'
        without_email:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
      required:
      - emails
      - without_email
    MailingRequest:
      type: object
      properties:
        language:
          enum:
          - en
          - ar
          type: string
          x-spec-enum-id: ae6fce57c6cd3c2e
          description: |-
            By default that of the partner's last email, or the company's.

            * `en` - English
            * `ar` - العربية
        note:
          type:
          - string
          - 'null'
          description: Your own words.
          maxLength: 2000
        dry_run:
          type: boolean
          description: Only show what would be sent.
        kind:
          enum:
          - reminder
          - statement
          type: string
          x-spec-enum-id: 596aa61d2b036605
          description: |-
            By default `reminder`.

            * `reminder` - reminder
            * `statement` - statement
        partner_ids:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
          description: By default all customers who are overdue.
          maxItems: 500
          minItems: 1
    MatchRequest:
      type: object
      properties:
        line_ids:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
          description: Journal lines.
          maxItems: 1000
        bank_line_ids:
          type:
          - array
          - 'null'
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
          description: More lines of the same bank account.
          maxItems: 1000
        difference_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Posts what the sums differ by to this account.
      required:
      - line_ids
    Member:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        user_id:
          type: integer
          readOnly: true
        email:
          type: string
          readOnly: true
        role:
          enum:
          - viewer
          - bookkeeper
          - accountant
          - owner
          type: string
          description: |-
            * `viewer` - Viewer
            * `bookkeeper` - Bookkeeper
            * `accountant` - Accountant
            * `owner` - Owner
          x-spec-enum-id: 8b73e0381719b785
        has_two_factor:
          type: boolean
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - company_id
      - created_at
      - email
      - has_two_factor
      - id
      - role
      - updated_at
      - user_id
    MergeRequest:
      type: object
      properties:
        into_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The partner that is kept.
      required:
      - into_id
    Merged:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        code:
          type:
          - string
          - 'null'
          maxLength: 32
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        kind:
          enum:
          - customer
          - vendor
          - employee
          - bank
          - business
          type: string
          description: |-
            * `customer` - Customer
            * `vendor` - Vendor
            * `employee` - Employee
            * `bank` - Bank
            * `business` - Business
          x-spec-enum-id: a0a2786a0fcbb5d7
        email:
          oneOf:
          - type:
            - string
            - 'null'
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        phone:
          type:
          - string
          - 'null'
          maxLength: 64
        address:
          type:
          - string
          - 'null'
          maxLength: 1000
        tax_number:
          type:
          - string
          - 'null'
          maxLength: 64
        payment_terms_days:
          type: integer
          maximum: 3650
          minimum: 0
          title: Payment terms in days
          description: An item without a due date of its own falls due this many days
            after its date.
        is_active:
          type: boolean
          title: Active
          description: Turn this off to retire the partner. Their history stays, and
            what is open can be paid.
        merged_into_id:
          type:
          - integer
          - 'null'
          readOnly: true
        merge_proposed_into_id:
          type:
          - integer
          - 'null'
          readOnly: true
          description: Set while a merge waits for a second person.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        journal_entry_ids:
          type: array
          items:
            type: integer
          readOnly: true
      required:
      - address
      - code
      - company_id
      - created_at
      - email
      - id
      - is_active
      - journal_entry_ids
      - kind
      - merge_proposed_into_id
      - merged_into_id
      - name
      - name_ar
      - payment_terms_days
      - phone
      - tax_number
      - updated_at
    Message:
      type: object
      properties:
        message:
          type: string
      required:
      - message
    MonthEnd:
      type: object
      properties:
        date:
          type: string
          format: date
        balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Positive on the account's natural side.
        expected:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The part of the balance that is not posted yet.
      required:
      - balance
      - date
      - expected
    NamedAccount:
      type: object
      properties:
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
      required:
      - account_code
      - account_id
      - account_name
      - name
      - name_ar
    NamingRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          maxLength: 255
      required:
      - name
    Netted:
      type: object
      properties:
        message:
          type: string
        data:
          $ref: '#/components/schemas/JournalEntry'
      required:
      - data
      - message
    NettingRequest:
      type: object
      properties:
        partner_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        amount:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default today.
        currency:
          type:
          - string
          - 'null'
          description: Nets only this currency's items, and is that of `amount`. By
            default all, in the base currency.
      required:
      - amount
      - partner_id
    NewCompanyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        currency:
          type: string
          minLength: 1
          title: Base currency
          maxLength: 3
        timezone:
          type: string
          minLength: 1
          title: Time zone
          maxLength: 64
        year_start_month:
          type: integer
          maximum: 12
          minimum: 1
          title: First month of the fiscal year
        language:
          enum:
          - en
          - ar
          type: string
          description: |-
            * `en` - English
            * `ar` - العربية
          x-spec-enum-id: ae6fce57c6cd3c2e
        require_approval:
          type: boolean
          description: A manual entry is posted only after someone other than its
            author approves it.
        require_schedule_approval:
          type: boolean
          title: Require approval of recurring journals
          description: A recurring journal runs only after someone other than its
            last editor approves it. Without this, an accountant can post alone by
            setting one up.
        weekend_days:
          type: array
          items:
            enum:
            - 0
            - 1
            - 2
            - 3
            - 4
            - 5
            - 6
            type: integer
            description: |-
              * `0` - Monday
              * `1` - Tuesday
              * `2` - Wednesday
              * `3` - Thursday
              * `4` - Friday
              * `5` - Saturday
              * `6` - Sunday
            x-spec-enum-id: 5ab681421f8d7f63
          description: 0 is Monday.
          maxItems: 7
        holiday_country:
          type:
          - string
          - 'null'
          title: Public holidays of
          description: A two-letter country code, such as KW. Leave empty for no public
            holidays.
          maxLength: 2
        extra_holidays:
          type: array
          items:
            type: string
            format: date
          maxItems: 1000
        cancelled_holidays:
          type: array
          items:
            type: string
            format: date
          description: Public holidays that do not apply.
          maxItems: 1000
        require_two_factor:
          type: boolean
          title: Require two-factor login
          description: Members have to turn it on before they can open the books.
            Existing API tokens keep working.
        address:
          type:
          - string
          - 'null'
          maxLength: 1000
        phone:
          type:
          - string
          - 'null'
          maxLength: 64
        registration_number:
          type:
          - string
          - 'null'
          maxLength: 64
        tax_number:
          type:
          - string
          - 'null'
          maxLength: 64
        bank_details:
          type:
          - string
          - 'null'
          description: Customers' statements show this as the way to pay.
          maxLength: 1000
        chart:
          enum:
          - standard
          - empty
          type: string
          description: |-
            * `standard` - standard
            * `empty` - empty
          x-spec-enum-id: 0aaeb1a4048f7ad7
          default: standard
      required:
      - name
    NewFinancialEntryRequest:
      type: object
      properties:
        entryType:
          enum:
          - INCOME
          - EXPENSE
          type: string
          description: |-
            * `INCOME` - Income
            * `EXPENSE` - Expense
          x-spec-enum-id: 3e4b2ab07ccd869c
          title: Type
        amountCents:
          type: integer
          description: 'In the currency''s minor units: 100 to the dollar, 1,000 to
            the dinar.'
        baseCurrency:
          type: string
          minLength: 1
          description: The entry's own. By default the company's.
          maxLength: 3
        entryDate:
          type: string
          format: date
          description: By default today.
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        items:
          type: array
          items:
            $ref: '#/components/schemas/EntryItemRequest'
        fromPartyId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The partner who paid. Null is the company.
        toPartyId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The partner who was paid. Null is the company.
        externalSource:
          type:
          - string
          - 'null'
          title: Source system
          maxLength: 255
        externalId:
          type:
          - string
          - 'null'
          title: Id in the source system
          maxLength: 255
        fx:
          oneOf:
          - $ref: '#/components/schemas/FxRequest'
          - type: 'null'
          writeOnly: true
          description: Recorded once.
      required:
      - amountCents
      - entryType
    NewInvitation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 255
        role:
          enum:
          - viewer
          - bookkeeper
          - accountant
          - owner
          type: string
          description: |-
            * `viewer` - Viewer
            * `bookkeeper` - Bookkeeper
            * `accountant` - Accountant
            * `owner` - Owner
          x-spec-enum-id: 8b73e0381719b785
        invited_by_id:
          type: integer
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
          title: Valid until
        code:
          type:
          - string
          - 'null'
          readOnly: true
          description: Shown only this once.
      required:
      - code
      - company_id
      - expires_at
      - id
      - invited_by_id
      - name
      - role
    NewToken:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        user_id:
          type: integer
          readOnly: true
        email:
          type: string
          readOnly: true
        name:
          type: string
          maxLength: 255
        prefix:
          type: string
          readOnly: true
          title: Starts with
        created_at:
          type: string
          format: date-time
          readOnly: true
        token:
          type:
          - string
          - 'null'
          readOnly: true
          description: Shown only this once.
      required:
      - company_id
      - created_at
      - email
      - id
      - name
      - prefix
      - token
      - user_id
    NewWebhook:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        url:
          type: string
          maxLength: 2000
        events:
          type: array
          items:
            enum:
            - journal_entry.posted
            - period.closed
            - entry.submitted
            - entry.completed
            - entry.rejected
            - entry.voided
            - schedule.failed
            - import.finished
            type: string
            description: |-
              * `journal_entry.posted` - journal_entry.posted
              * `period.closed` - period.closed
              * `entry.submitted` - entry.submitted
              * `entry.completed` - entry.completed
              * `entry.rejected` - entry.rejected
              * `entry.voided` - entry.voided
              * `schedule.failed` - schedule.failed
              * `import.finished` - import.finished
            x-spec-enum-id: 421ba74c7d6c36d5
          maxItems: 8
          minItems: 1
        is_active:
          type: boolean
          title: Active
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        secret:
          type:
          - string
          - 'null'
          readOnly: true
          description: Shown only this once.
      required:
      - company_id
      - created_at
      - events
      - id
      - is_active
      - secret
      - updated_at
      - url
    Occurrence:
      type: object
      properties:
        scheduled_date:
          type: string
          format: date
        outcome:
          enum:
          - created
          - skipped
          type: string
          description: |-
            * `created` - Created
            * `skipped` - Skipped
          x-spec-enum-id: 9bd162e3f6f879fb
        journal_entry_id:
          type:
          - integer
          - 'null'
          readOnly: true
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - amount
      - created_at
      - journal_entry_id
      - outcome
      - scheduled_date
    OpenItem:
      type: object
      properties:
        partner_id:
          type: integer
        partner_name:
          type: string
        partner_name_ar:
          type:
          - string
          - 'null'
        journal_entry_id:
          type: integer
        entry_number:
          type: string
        date:
          type: string
          format: date
        reference:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
        due_date:
          type:
          - string
          - 'null'
          format: date
        days_past_due:
          type:
          - integer
          - 'null'
          description: Negative before the item is due.
        bucket:
          enum:
          - current
          - days_1_30
          - days_31_60
          - days_61_90
          - over_90
          - unapplied
          - revaluation
          type: string
          description: |-
            * `current` - current
            * `days_1_30` - days_1_30
            * `days_31_60` - days_31_60
            * `days_61_90` - days_61_90
            * `over_90` - over_90
            * `unapplied` - unapplied
            * `revaluation` - revaluation
          x-spec-enum-id: e80a21cd39bee7de
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        open_amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        line_id:
          type:
          - integer
          - 'null'
          description: Null for a row that cannot be allocated.
        account_id:
          type: integer
        currency:
          type: string
        open_foreign_amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: What is open in the item's own currency.
      required:
      - account_id
      - amount
      - bucket
      - currency
      - date
      - days_past_due
      - description
      - due_date
      - entry_number
      - journal_entry_id
      - line_id
      - open_amount
      - open_foreign_amount
      - partner_id
      - partner_name
      - partner_name_ar
      - reference
    OpenItems:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/OpenItem'
      required:
      - data
    OpenItemsUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        post:
          type: boolean
          default: false
          description: Post the entries. Otherwise they are drafts.
        dry_run:
          type: boolean
          default: false
          description: Check everything, and write nothing.
        columns:
          type: string
          minLength: 1
          description: 'JSON, such as `{"entry": ["Series", "No"], "account": "Konto"}`.'
        date_order:
          enum:
          - dmy
          - mdy
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
        decimal_mark:
          enum:
          - .
          - ','
          type: string
          description: |-
            * `.` - .
            * `,` - ,
          x-spec-enum-id: c9fd0364d1878ff7
        encoding:
          type: string
          minLength: 1
          description: Such as `windows-1256`, if it is not recognised.
        sheet:
          type: string
          minLength: 1
          description: The name of a workbook's sheet.
          maxLength: 255
        headings:
          type: boolean
          default: true
          description: False if the first row is data. `columns` then takes letters,
            such as `"[A]"`.
        classify:
          type: string
          minLength: 1
          description: 'JSON from the start of a code to a classification, such as
            `{"1": "assets"}`.'
        ignore:
          type: string
          minLength: 1
          description: A JSON list of headings whose columns are left out on purpose.
        date:
          type: string
          format: date
          description: The date of the opening entry.
        side:
          enum:
          - ar
          - ap
          type: string
          description: |-
            * `ar` - ar
            * `ap` - ap
          x-spec-enum-id: c7441fdb3878285b
        control_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: By default the account of that side whose opening balance waits
            in the clearing account.
      required:
      - date
      - file
      - side
    OpeningBalancesUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        post:
          type: boolean
          default: false
          description: Post the entries. Otherwise they are drafts.
        dry_run:
          type: boolean
          default: false
          description: Check everything, and write nothing.
        columns:
          type: string
          minLength: 1
          description: 'JSON, such as `{"entry": ["Series", "No"], "account": "Konto"}`.'
        date_order:
          enum:
          - dmy
          - mdy
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
        decimal_mark:
          enum:
          - .
          - ','
          type: string
          description: |-
            * `.` - .
            * `,` - ,
          x-spec-enum-id: c9fd0364d1878ff7
        encoding:
          type: string
          minLength: 1
          description: Such as `windows-1256`, if it is not recognised.
        sheet:
          type: string
          minLength: 1
          description: The name of a workbook's sheet.
          maxLength: 255
        headings:
          type: boolean
          default: true
          description: False if the first row is data. `columns` then takes letters,
            such as `"[A]"`.
        classify:
          type: string
          minLength: 1
          description: 'JSON from the start of a code to a classification, such as
            `{"1": "assets"}`.'
        ignore:
          type: string
          minLength: 1
          description: A JSON list of headings whose columns are left out on purpose.
        date:
          type: string
          format: date
          description: The date of the opening entry.
      required:
      - date
      - file
    PaginatedAccountList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Account'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedAllocationList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Allocation'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedAuditPackList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/AuditPack'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedBankAccountList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/BankAccount'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedBankLineList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/BankLine'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedBudgetList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Budget'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedChangeList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Change'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedCompanyList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Company'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedCostCenterList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/CostCenter'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedDeliveryList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Delivery'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedEmailList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Email'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedEntryDocumentList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/EntryDocument'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedEntryNoteList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/EntryNote'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedEntryTemplateList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/EntryTemplate'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedExchangeRateList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/ExchangeRate'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedFinancialEntryList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/FinancialEntry'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedFinishedReconciliationList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/FinishedReconciliation'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedFiscalPeriodList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/FiscalPeriod'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedFiscalYearList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/FiscalYear'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedImportList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Import'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedInvitationList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Invitation'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedJournalAttachmentList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/JournalAttachment'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedJournalEntryList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/JournalEntry'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedMemberList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Member'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedOccurrenceList:
      type: object
      required:
      - data
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Occurrence'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedPartnerList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Partner'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedPlannedEntryList:
      type: object
      required:
      - data
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/PlannedEntry'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedReconciliationRuleList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/ReconciliationRule'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedRecurringEntryList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/RecurringEntry'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedScheduleSuggestionList:
      type: object
      required:
      - data
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/ScheduleSuggestion'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedTokenList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Token'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    PaginatedWebhookList:
      type: object
      required:
      - data
      - links
      - meta
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
        links:
          type: object
          required:
          - first
          - last
          - prev
          - next
          properties:
            first:
              type: string
            last:
              type: string
            prev:
              type:
              - string
              - 'null'
            next:
              type:
              - string
              - 'null'
        meta:
          type: object
          required:
          - current_page
          - last_page
          - per_page
          - total
          - from
          - to
          properties:
            current_page:
              type: integer
            last_page:
              type: integer
            per_page:
              type: integer
            total:
              type: integer
            from:
              type:
              - integer
              - 'null'
            to:
              type:
              - integer
              - 'null'
    Partner:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        code:
          type:
          - string
          - 'null'
          maxLength: 32
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        kind:
          enum:
          - customer
          - vendor
          - employee
          - bank
          - business
          type: string
          description: |-
            * `customer` - Customer
            * `vendor` - Vendor
            * `employee` - Employee
            * `bank` - Bank
            * `business` - Business
          x-spec-enum-id: a0a2786a0fcbb5d7
        email:
          oneOf:
          - type:
            - string
            - 'null'
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        phone:
          type:
          - string
          - 'null'
          maxLength: 64
        address:
          type:
          - string
          - 'null'
          maxLength: 1000
        tax_number:
          type:
          - string
          - 'null'
          maxLength: 64
        payment_terms_days:
          type: integer
          maximum: 3650
          minimum: 0
          title: Payment terms in days
          description: An item without a due date of its own falls due this many days
            after its date.
        is_active:
          type: boolean
          title: Active
          description: Turn this off to retire the partner. Their history stays, and
            what is open can be paid.
        merged_into_id:
          type:
          - integer
          - 'null'
          readOnly: true
        merge_proposed_into_id:
          type:
          - integer
          - 'null'
          readOnly: true
          description: Set while a merge waits for a second person.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - address
      - code
      - company_id
      - created_at
      - email
      - id
      - is_active
      - kind
      - merge_proposed_into_id
      - merged_into_id
      - name
      - name_ar
      - payment_terms_days
      - phone
      - tax_number
      - updated_at
    PartnerBalance:
      type: object
      properties:
        partner_id:
          type: integer
        partner_name:
          type: string
        partner_name_ar:
          type:
          - string
          - 'null'
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        total_debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        total_credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - account_code
      - account_id
      - account_name
      - balance
      - partner_id
      - partner_name
      - partner_name_ar
      - total_credit
      - total_debit
    PartnerBalances:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/PartnerBalance'
      required:
      - data
    PartnerRequest:
      type: object
      properties:
        code:
          type:
          - string
          - 'null'
          maxLength: 32
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        kind:
          enum:
          - customer
          - vendor
          - employee
          - bank
          - business
          type: string
          description: |-
            * `customer` - Customer
            * `vendor` - Vendor
            * `employee` - Employee
            * `bank` - Bank
            * `business` - Business
          x-spec-enum-id: a0a2786a0fcbb5d7
        email:
          oneOf:
          - type:
            - string
            - 'null'
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        phone:
          type:
          - string
          - 'null'
          maxLength: 64
        address:
          type:
          - string
          - 'null'
          maxLength: 1000
        tax_number:
          type:
          - string
          - 'null'
          maxLength: 64
        payment_terms_days:
          type: integer
          maximum: 3650
          minimum: 0
          title: Payment terms in days
          description: An item without a due date of its own falls due this many days
            after its date.
        is_active:
          type: boolean
          title: Active
          description: Turn this off to retire the partner. Their history stays, and
            what is open can be paid.
      required:
      - name
    PartnerStatement:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/Statement'
      required:
      - data
    Party:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type:
          - string
          - 'null'
          maxLength: 32
        name:
          type: string
          maxLength: 255
        nameAr:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        kind:
          enum:
          - customer
          - vendor
          - employee
          - bank
          - business
          type: string
          description: |-
            * `customer` - Customer
            * `vendor` - Vendor
            * `employee` - Employee
            * `bank` - Bank
            * `business` - Business
          x-spec-enum-id: a0a2786a0fcbb5d7
      required:
      - code
      - id
      - kind
      - name
      - nameAr
    PartyRequest:
      type: object
      properties:
        code:
          type:
          - string
          - 'null'
          maxLength: 32
        name:
          type: string
          minLength: 1
          maxLength: 255
        nameAr:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        kind:
          enum:
          - customer
          - vendor
          - employee
          - bank
          - business
          type: string
          description: |-
            * `customer` - Customer
            * `vendor` - Vendor
            * `employee` - Employee
            * `bank` - Bank
            * `business` - Business
          x-spec-enum-id: a0a2786a0fcbb5d7
      required:
      - name
    PatchedAccountRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 32
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        parent_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        classification:
          enum:
          - assets
          - liabilities
          - equity
          - revenue
          - expenses
          type: string
          description: |-
            * `assets` - Assets
            * `liabilities` - Liabilities
            * `equity` - Equity
            * `revenue` - Revenue
            * `expenses` - Expenses
          x-spec-enum-id: 8efa9e8a97bd764e
        nature:
          enum:
          - debit
          - credit
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: 41e026571b427c74
          description: |-
            Leave empty to follow the classification.

            * `debit` - Debit
            * `credit` - Credit
        account_type:
          enum:
          - header
          - detail
          type: string
          x-spec-enum-id: 7f4f0c2f1015a3a2
          title: Type
          description: |-
            Entries go to detail accounts; a header adds up the accounts under it.

            * `header` - Header
            * `detail` - Detail
        control:
          enum:
          - receivable
          - payable
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: aa55acf88dbef5b0
          title: Control account
          description: |-
            Every line on a control account names a partner.

            * `receivable` - Receivable
            * `payable` - Payable
        is_cash:
          type: boolean
          title: Cash or bank account
          description: It counts as cash on the home page and in the cash flow statement.
        currency:
          type:
          - string
          - 'null'
          description: With a code such as USD, all of its lines are in that currency.
            Leave empty to allow any.
          maxLength: 3
        revalue:
          type: boolean
          title: Revalue at month end
          description: For a loan or deposit in a foreign currency. Cash and control
            accounts are always revalued.
        group:
          enum:
          - current_assets
          - non_current_assets
          - current_liabilities
          - non_current_liabilities
          - cost_of_sales
          - operating_expenses
          - other_income
          - finance_costs
          - income_tax
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: 5ae13daa2e5a4ff6
          title: Statement group
          description: |-
            Its place on the balance sheet or the income statement. Leave empty to follow its header.

            * `current_assets` - Current assets
            * `non_current_assets` - Non-current assets
            * `current_liabilities` - Current liabilities
            * `non_current_liabilities` - Non-current liabilities
            * `cost_of_sales` - Cost of sales
            * `operating_expenses` - Operating expenses
            * `other_income` - Other income
            * `finance_costs` - Finance costs
            * `income_tax` - Income tax
        cash_flow:
          enum:
          - operating
          - investing
          - financing
          - ''
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: dc4a55345b911efc
          title: Cash flow section
          description: |-
            Where money paid or received for this account is shown. Leave empty to follow its header.

            * `operating` - Operating activities
            * `investing` - Investing activities
            * `financing` - Financing activities
        status:
          enum:
          - active
          - inactive
          type: string
          description: |-
            * `active` - Active
            * `inactive` - Inactive
          x-spec-enum-id: a3e272c4b9d7822a
    PatchedBankAccountRequest:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The ledger account, whose currency it has.
        bank_name:
          type:
          - string
          - 'null'
          title: Bank
          maxLength: 255
        account_number:
          type:
          - string
          - 'null'
          maxLength: 64
        iban:
          type:
          - string
          - 'null'
          maxLength: 64
        fee_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Suggested for bank fees. By default the standard chart's “Bank
            charges”.
    PatchedBudgetRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        fiscal_year_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: A new budget needs this or `year_of`.
        year_of:
          type: string
          format: date
          writeOnly: true
          description: A day of the fiscal year, which is made if it is missing.
        lines:
          type: array
          items:
            $ref: '#/components/schemas/BudgetLineRequest'
          description: All of them.
        start_from:
          enum:
          - actuals
          - schedules
          type: string
          x-spec-enum-id: 37e8194a08ccbb42
          writeOnly: true
          description: |-
            Works out the lines, in place of `lines`.

            * `actuals` - actuals
            * `schedules` - schedules
        percent:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          writeOnly: true
          description: Raises or lowers what `start_from` gives.
        version:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: If a change gives an earlier one, the answer is 409.
    PatchedCompanyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        currency:
          type: string
          minLength: 1
          title: Base currency
          maxLength: 3
        timezone:
          type: string
          minLength: 1
          title: Time zone
          maxLength: 64
        year_start_month:
          type: integer
          maximum: 12
          minimum: 1
          title: First month of the fiscal year
        language:
          enum:
          - en
          - ar
          type: string
          description: |-
            * `en` - English
            * `ar` - العربية
          x-spec-enum-id: ae6fce57c6cd3c2e
        require_approval:
          type: boolean
          description: A manual entry is posted only after someone other than its
            author approves it.
        require_schedule_approval:
          type: boolean
          title: Require approval of recurring journals
          description: A recurring journal runs only after someone other than its
            last editor approves it. Without this, an accountant can post alone by
            setting one up.
        weekend_days:
          type: array
          items:
            enum:
            - 0
            - 1
            - 2
            - 3
            - 4
            - 5
            - 6
            type: integer
            description: |-
              * `0` - Monday
              * `1` - Tuesday
              * `2` - Wednesday
              * `3` - Thursday
              * `4` - Friday
              * `5` - Saturday
              * `6` - Sunday
            x-spec-enum-id: 5ab681421f8d7f63
          description: 0 is Monday.
          maxItems: 7
        holiday_country:
          type:
          - string
          - 'null'
          title: Public holidays of
          description: A two-letter country code, such as KW. Leave empty for no public
            holidays.
          maxLength: 2
        extra_holidays:
          type: array
          items:
            type: string
            format: date
          maxItems: 1000
        cancelled_holidays:
          type: array
          items:
            type: string
            format: date
          description: Public holidays that do not apply.
          maxItems: 1000
        require_two_factor:
          type: boolean
          title: Require two-factor login
          description: Members have to turn it on before they can open the books.
            Existing API tokens keep working.
        address:
          type:
          - string
          - 'null'
          maxLength: 1000
        phone:
          type:
          - string
          - 'null'
          maxLength: 64
        registration_number:
          type:
          - string
          - 'null'
          maxLength: 64
        tax_number:
          type:
          - string
          - 'null'
          maxLength: 64
        bank_details:
          type:
          - string
          - 'null'
          description: Customers' statements show this as the way to pay.
          maxLength: 1000
        retained_earnings_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        input_tax_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        output_tax_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        exchange_gain_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        exchange_loss_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        required_documents:
          type: array
          items:
            enum:
            - BASIS
            - PAYMENT_PROOF
            - SUPPORTING
            - CREDIT_NOTE
            type: string
            description: |-
              * `BASIS` - Invoice or other basis
              * `PAYMENT_PROOF` - Proof of payment
              * `SUPPORTING` - Supporting document
              * `CREDIT_NOTE` - Credit note
            x-spec-enum-id: 978884d7eb7907b8
          title: Documents that make an entry complete
        require_complete_entries:
          type: boolean
          title: Approve only complete entries
    PatchedCostCenterRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          maxLength: 32
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        is_active:
          type: boolean
          title: Active
    PatchedEntryTemplateRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        entry_type:
          type:
          - string
          - 'null'
          title: Category
          description: A label of your own, such as payroll.
          maxLength: 64
        is_active:
          type: boolean
          title: Active
        lines:
          type: array
          items:
            $ref: '#/components/schemas/EntryTemplateLineRequest'
          description: Two or more that balance in each currency, or by a `rest` line.
            They replace all of the old ones.
    PatchedExchangeRateRequest:
      type: object
      properties:
        currency:
          type: string
          minLength: 1
          maxLength: 3
        date:
          type: string
          format: date
        rate:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Units of the base currency for one unit of this currency.
        source:
          type:
          - string
          - 'null'
          maxLength: 255
    PatchedFinancialEntryRequest:
      type: object
      properties:
        entryType:
          enum:
          - INCOME
          - EXPENSE
          type: string
          description: |-
            * `INCOME` - Income
            * `EXPENSE` - Expense
          x-spec-enum-id: 3e4b2ab07ccd869c
          title: Type
        amountCents:
          type: integer
          description: 'In the currency''s minor units: 100 to the dollar, 1,000 to
            the dinar.'
        baseCurrency:
          type: string
          minLength: 1
          description: The entry's own. By default the company's.
          maxLength: 3
        entryDate:
          type: string
          format: date
          description: By default today.
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        items:
          type: array
          items:
            $ref: '#/components/schemas/EntryItemRequest'
        fromPartyId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The partner who paid. Null is the company.
        toPartyId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The partner who was paid. Null is the company.
        externalSource:
          type:
          - string
          - 'null'
          title: Source system
          maxLength: 255
        externalId:
          type:
          - string
          - 'null'
          title: Id in the source system
          maxLength: 255
        fx:
          oneOf:
          - $ref: '#/components/schemas/FxRequest'
          - type: 'null'
          writeOnly: true
          description: Recorded once.
    PatchedFiscalYearRequest:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 64
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
    PatchedJournalEntryRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        entry_type:
          enum:
          - standard
          - opening
          - closing
          - reversal
          - netting
          type: string
          description: |-
            * `standard` - Standard
            * `opening` - Opening
            * `closing` - Closing
            * `reversal` - Reversal
            * `netting` - Netting
          x-spec-enum-id: 5ce96a247bb048b0
          title: Type
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        reverse_on:
          type:
          - string
          - 'null'
          format: date
          description: 'For an accrual: its reversal is posted together with it, with
            this date.'
        lines:
          type: array
          items:
            $ref: '#/components/schemas/JournalLineRequest'
        post:
          type: boolean
          writeOnly: true
          description: Post the entry in the same step.
    PatchedMemberRequest:
      type: object
      properties:
        role:
          enum:
          - viewer
          - bookkeeper
          - accountant
          - owner
          type: string
          description: |-
            * `viewer` - Viewer
            * `bookkeeper` - Bookkeeper
            * `accountant` - Accountant
            * `owner` - Owner
          x-spec-enum-id: 8b73e0381719b785
    PatchedPartnerRequest:
      type: object
      properties:
        code:
          type:
          - string
          - 'null'
          maxLength: 32
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        kind:
          enum:
          - customer
          - vendor
          - employee
          - bank
          - business
          type: string
          description: |-
            * `customer` - Customer
            * `vendor` - Vendor
            * `employee` - Employee
            * `bank` - Bank
            * `business` - Business
          x-spec-enum-id: a0a2786a0fcbb5d7
        email:
          oneOf:
          - type:
            - string
            - 'null'
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        phone:
          type:
          - string
          - 'null'
          maxLength: 64
        address:
          type:
          - string
          - 'null'
          maxLength: 1000
        tax_number:
          type:
          - string
          - 'null'
          maxLength: 64
        payment_terms_days:
          type: integer
          maximum: 3650
          minimum: 0
          title: Payment terms in days
          description: An item without a due date of its own falls due this many days
            after its date.
        is_active:
          type: boolean
          title: Active
          description: Turn this off to retire the partner. Their history stays, and
            what is open can be paid.
    PatchedReconciliationRuleRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description_pattern:
          type: string
          minLength: 1
          title: Words in the bank's text
          description: 'Whole words, in this order. A * stands for any text, as in:
            PHONE * BILL'
          maxLength: 255
        bank_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: By default all of them.
        direction:
          enum:
          - received
          - paid
          - ''
          - null
          type:
          - string
          - 'null'
          description: |-
            * `received` - Money in
            * `paid` - Money out
          x-spec-enum-id: d60b4bf0f5eb0514
        amount_min:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Without a sign, as is `amount_max`.
        amount_max:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        auto_post:
          type: boolean
          title: Post by itself
          description: “Match automatically” then posts its lines, unless the company
            requires approval.
        is_active:
          type: boolean
          title: Active
    PatchedRecurringEntryRequest:
      type: object
      properties:
        entry_template_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        frequency:
          enum:
          - daily
          - weekly
          - monthly
          - quarterly
          - yearly
          type: string
          description: |-
            * `daily` - Daily
            * `weekly` - Weekly
            * `monthly` - Monthly
            * `quarterly` - Quarterly
            * `yearly` - Yearly
          x-spec-enum-id: c982df4dd9473b3f
        interval:
          type: integer
          maximum: 1000
          minimum: 1
          description: 2 means every second day, week, month, quarter or year.
        day_of_month:
          type:
          - integer
          - 'null'
          maximum: 31
          minimum: 1
          title: Day of the month
          description: 31 means the month's last day. Leave empty for the day of the
            start date.
        day_of_week:
          enum:
          - 0
          - 1
          - 2
          - 3
          - 4
          - 5
          - 6
          - null
          type:
          - integer
          - 'null'
          description: |-
            * `0` - Monday
            * `1` - Tuesday
            * `2` - Wednesday
            * `3` - Thursday
            * `4` - Friday
            * `5` - Saturday
            * `6` - Sunday
          x-spec-enum-id: 5ab681421f8d7f63
          title: Day of the week
          minimum: 0
          maximum: 32767
        weekend_rule:
          enum:
          - none
          - previous
          - next
          type: string
          description: |-
            * `none` - Keep the date
            * `previous` - Previous working day
            * `next` - Next working day
          x-spec-enum-id: c4fd21f297807d27
          title: On weekends and holidays
        start_date:
          type: string
          format: date
        end_date:
          type:
          - string
          - 'null'
          format: date
        max_executions:
          type:
          - integer
          - 'null'
          maximum: 100000
          minimum: 1
          title: Number of runs
        memo_template:
          type:
          - string
          - 'null'
          title: Memo
          description: May hold {date} {month} {quarter} {year} {n} {name}. Leave
            empty for the template's name.
          maxLength: 2000
        memo_template_ar:
          type:
          - string
          - 'null'
          title: Arabic memo
          maxLength: 2000
        reference_template:
          type:
          - string
          - 'null'
          title: Reference
          description: Names each entry, so that an invoice can be paid by name. It
            is filled in like the memo.
          maxLength: 255
        amount:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: For formulas to use. Without formulas, the lines are scaled
            to it.
        increase_percent:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: After every `increase_every` runs, compounding.
        increase_every:
          type:
          - integer
          - 'null'
          maximum: 100000
          minimum: 1
          title: Runs between increases
          description: 12 raises a monthly amount once a year.
        spread_from:
          type:
          - string
          - 'null'
          format: date
          description: With both dates, the total is shared by days instead of equally.
        spread_to:
          type:
          - string
          - 'null'
          format: date
        auto_post:
          type: boolean
          title: Post automatically
          description: Otherwise each run leaves a draft.
        auto_reverse:
          type: boolean
          title: Reverse automatically
          description: 'For accruals: on the first day of the next month.'
        spread_total:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: 'Shared exactly: among `max_executions` runs, or by days.'
        is_active:
          type: boolean
          title: Active
    PatchedWebhookRequest:
      type: object
      properties:
        url:
          type: string
          minLength: 1
          maxLength: 2000
        events:
          type: array
          items:
            enum:
            - journal_entry.posted
            - period.closed
            - entry.submitted
            - entry.completed
            - entry.rejected
            - entry.voided
            - schedule.failed
            - import.finished
            type: string
            description: |-
              * `journal_entry.posted` - journal_entry.posted
              * `period.closed` - period.closed
              * `entry.submitted` - entry.submitted
              * `entry.completed` - entry.completed
              * `entry.rejected` - entry.rejected
              * `entry.voided` - entry.voided
              * `schedule.failed` - schedule.failed
              * `import.finished` - import.finished
            x-spec-enum-id: 421ba74c7d6c36d5
          maxItems: 8
          minItems: 1
        is_active:
          type: boolean
          title: Active
    PaymentEntry:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/JournalEntry'
      required:
      - data
    PaymentRequest:
      type: object
      properties:
        direction:
          enum:
          - received
          - paid
          type: string
          description: |-
            * `received` - Received
            * `paid` - Paid
          x-spec-enum-id: 910a8ec80d1bfddc
        partner_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        date:
          type: string
          format: date
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The bank or cash account.
        amount:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: What moved on that account.
        currency:
          type:
          - string
          - 'null'
          description: By default the account's, or else the base currency.
        exchange_rate:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: By default the latest on or before the date.
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        control_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: For an advance. By default that of the first item.
        allocations:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/ItemPaymentRequest'
        deductions:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/DeductionRequest'
        fees:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/DeductionRequest'
          description: 'For money paid: what the bank charged on top. It is part of
            `amount`, and settles nothing.'
        post:
          type: boolean
          description: Post the entry in the same step.
      required:
      - account_id
      - amount
      - date
      - direction
      - partner_id
    PlannedEntry:
      type: object
      properties:
        date:
          type: string
          format: date
          description: The entry's date, after the weekend rule.
        scheduled_date:
          type: string
          format: date
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the base currency.
        memo:
          type: string
        reference:
          type:
          - string
          - 'null'
        is_skip:
          type: boolean
          description: Every line comes to zero, so no entry is made.
        error:
          type:
          - string
          - 'null'
          description: Why the lines cannot be worked out. No run follows such a one.
        lines:
          type: array
          items:
            $ref: '#/components/schemas/PlannedLine'
          description: In a preview, only with `with_lines`.
      required:
      - amount
      - date
      - error
      - is_skip
      - memo
      - reference
      - scheduled_date
    PlannedLine:
      type: object
      properties:
        account_id:
          type: integer
          readOnly: true
        debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        currency:
          type: string
        base_debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        base_credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        cost_center_id:
          type:
          - integer
          - 'null'
          readOnly: true
        partner_id:
          type:
          - integer
          - 'null'
          readOnly: true
        due_date:
          type:
          - string
          - 'null'
          format: date
      required:
      - account_id
      - base_credit
      - base_debit
      - cost_center_id
      - credit
      - currency
      - debit
      - due_date
      - partner_id
    Position:
      type: object
      properties:
        partner_id:
          type: integer
        date:
          type: string
          format: date
        currency:
          type: string
          description: Empty where all currencies count, in the base currency.
        receivable:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        payable:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        net:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: The receivable less the payable.
        nettable:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - currency
      - date
      - net
      - nettable
      - partner_id
      - payable
      - receivable
    PrepaymentRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          maxLength: 255
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        auto_post:
          type: boolean
        dry_run:
          type: boolean
          description: Answer 200 with the runs, and save nothing.
        amount:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        start_date:
          type: string
          format: date
          description: The first day covered.
        end_date:
          type: string
          format: date
          description: The last day covered.
        prepaid_account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The expense or revenue.
      required:
      - account_id
      - amount
      - end_date
      - name
      - prepaid_account_id
      - start_date
    QueuedEmail:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/Email'
      required:
      - data
    QueuedEmails:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/Mailed'
      required:
      - data
    ReconciliationRequest:
      type: object
      properties:
        isReconciled:
          type: boolean
          default: true
    ReconciliationRule:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 255
        description_pattern:
          type: string
          title: Words in the bank's text
          description: 'Whole words, in this order. A * stands for any text, as in:
            PHONE * BILL'
          maxLength: 255
        bank_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: By default all of them.
        direction:
          enum:
          - received
          - paid
          - ''
          - null
          type:
          - string
          - 'null'
          description: |-
            * `received` - Money in
            * `paid` - Money out
          x-spec-enum-id: d60b4bf0f5eb0514
        amount_min:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Without a sign, as is `amount_max`.
        amount_max:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        auto_post:
          type: boolean
          title: Post by itself
          description: “Match automatically” then posts its lines, unless the company
            requires approval.
        is_active:
          type: boolean
          title: Active
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - account_id
      - amount_max
      - amount_min
      - auto_post
      - bank_account_id
      - company_id
      - cost_center_id
      - created_at
      - description_pattern
      - direction
      - id
      - is_active
      - name
      - partner_id
      - updated_at
    ReconciliationRuleRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description_pattern:
          type: string
          minLength: 1
          title: Words in the bank's text
          description: 'Whole words, in this order. A * stands for any text, as in:
            PHONE * BILL'
          maxLength: 255
        bank_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: By default all of them.
        direction:
          enum:
          - received
          - paid
          - ''
          - null
          type:
          - string
          - 'null'
          description: |-
            * `received` - Money in
            * `paid` - Money out
          x-spec-enum-id: d60b4bf0f5eb0514
        amount_min:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Without a sign, as is `amount_max`.
        amount_max:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        auto_post:
          type: boolean
          title: Post by itself
          description: “Match automatically” then posts its lines, unless the company
            requires approval.
        is_active:
          type: boolean
          title: Active
      required:
      - account_id
      - description_pattern
      - name
    RecurringEntry:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        uuid:
          type: string
          format: uuid
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        entry_template_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        frequency:
          enum:
          - daily
          - weekly
          - monthly
          - quarterly
          - yearly
          type: string
          description: |-
            * `daily` - Daily
            * `weekly` - Weekly
            * `monthly` - Monthly
            * `quarterly` - Quarterly
            * `yearly` - Yearly
          x-spec-enum-id: c982df4dd9473b3f
        frequency_label:
          type: string
          readOnly: true
        interval:
          type: integer
          maximum: 1000
          minimum: 1
          description: 2 means every second day, week, month, quarter or year.
        day_of_month:
          type:
          - integer
          - 'null'
          maximum: 31
          minimum: 1
          title: Day of the month
          description: 31 means the month's last day. Leave empty for the day of the
            start date.
        day_of_week:
          enum:
          - 0
          - 1
          - 2
          - 3
          - 4
          - 5
          - 6
          - null
          type:
          - integer
          - 'null'
          description: |-
            * `0` - Monday
            * `1` - Tuesday
            * `2` - Wednesday
            * `3` - Thursday
            * `4` - Friday
            * `5` - Saturday
            * `6` - Sunday
          x-spec-enum-id: 5ab681421f8d7f63
          title: Day of the week
          minimum: 0
          maximum: 32767
        weekend_rule:
          enum:
          - none
          - previous
          - next
          type: string
          description: |-
            * `none` - Keep the date
            * `previous` - Previous working day
            * `next` - Next working day
          x-spec-enum-id: c4fd21f297807d27
          title: On weekends and holidays
        start_date:
          type: string
          format: date
        end_date:
          type:
          - string
          - 'null'
          format: date
        next_execution_date:
          type: string
          format: date
          readOnly: true
          title: Next run
        last_executed_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
          title: Last run
        last_journal_entry_id:
          type:
          - integer
          - 'null'
          readOnly: true
        execution_count:
          type: integer
          readOnly: true
          title: Runs so far
        max_executions:
          type:
          - integer
          - 'null'
          maximum: 100000
          minimum: 1
          title: Number of runs
        memo_template:
          type:
          - string
          - 'null'
          title: Memo
          description: May hold {date} {month} {quarter} {year} {n} {name}. Leave
            empty for the template's name.
          maxLength: 2000
        memo_template_ar:
          type:
          - string
          - 'null'
          title: Arabic memo
          maxLength: 2000
        reference_template:
          type:
          - string
          - 'null'
          title: Reference
          description: Names each entry, so that an invoice can be paid by name. It
            is filled in like the memo.
          maxLength: 255
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: For formulas to use. Without formulas, the lines are scaled
            to it.
        increase_percent:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: After every `increase_every` runs, compounding.
        increase_every:
          type:
          - integer
          - 'null'
          maximum: 100000
          minimum: 1
          title: Runs between increases
          description: 12 raises a monthly amount once a year.
        spread_from:
          type:
          - string
          - 'null'
          format: date
          description: With both dates, the total is shared by days instead of equally.
        spread_to:
          type:
          - string
          - 'null'
          format: date
        auto_post:
          type: boolean
          title: Post automatically
          description: Otherwise each run leaves a draft.
        auto_reverse:
          type: boolean
          title: Reverse automatically
          description: 'For accruals: on the first day of the next month.'
        spread_total:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: 'Shared exactly: among `max_executions` runs, or by days.'
        is_active:
          type: boolean
          title: Active
        status:
          enum:
          - active
          - failing
          - paused
          - finished
          type: string
          description: |-
            * `active` - Active
            * `failing` - Failing
            * `paused` - Paused
            * `finished` - Finished
          x-spec-enum-id: 07c9ccf38a4f2c22
          readOnly: true
        last_error:
          type:
          - string
          - 'null'
          readOnly: true
        needs_approval:
          type: boolean
          readOnly: true
          description: While true, the schedule does not run.
        approved_by_id:
          type:
          - integer
          - 'null'
          readOnly: true
        approved_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        version:
          type: integer
          readOnly: true
        template:
          allOf:
          - $ref: '#/components/schemas/TemplateName'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - amount
      - approved_at
      - approved_by_id
      - auto_post
      - auto_reverse
      - company_id
      - created_at
      - day_of_month
      - day_of_week
      - end_date
      - entry_template_id
      - execution_count
      - frequency
      - frequency_label
      - id
      - increase_every
      - increase_percent
      - interval
      - is_active
      - last_error
      - last_executed_at
      - last_journal_entry_id
      - max_executions
      - memo_template
      - memo_template_ar
      - name
      - name_ar
      - needs_approval
      - next_execution_date
      - reference_template
      - spread_from
      - spread_to
      - spread_total
      - start_date
      - status
      - template
      - updated_at
      - uuid
      - version
      - weekend_rule
    RecurringEntryRequest:
      type: object
      properties:
        entry_template_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
        frequency:
          enum:
          - daily
          - weekly
          - monthly
          - quarterly
          - yearly
          type: string
          description: |-
            * `daily` - Daily
            * `weekly` - Weekly
            * `monthly` - Monthly
            * `quarterly` - Quarterly
            * `yearly` - Yearly
          x-spec-enum-id: c982df4dd9473b3f
        interval:
          type: integer
          maximum: 1000
          minimum: 1
          description: 2 means every second day, week, month, quarter or year.
        day_of_month:
          type:
          - integer
          - 'null'
          maximum: 31
          minimum: 1
          title: Day of the month
          description: 31 means the month's last day. Leave empty for the day of the
            start date.
        day_of_week:
          enum:
          - 0
          - 1
          - 2
          - 3
          - 4
          - 5
          - 6
          - null
          type:
          - integer
          - 'null'
          description: |-
            * `0` - Monday
            * `1` - Tuesday
            * `2` - Wednesday
            * `3` - Thursday
            * `4` - Friday
            * `5` - Saturday
            * `6` - Sunday
          x-spec-enum-id: 5ab681421f8d7f63
          title: Day of the week
          minimum: 0
          maximum: 32767
        weekend_rule:
          enum:
          - none
          - previous
          - next
          type: string
          description: |-
            * `none` - Keep the date
            * `previous` - Previous working day
            * `next` - Next working day
          x-spec-enum-id: c4fd21f297807d27
          title: On weekends and holidays
        start_date:
          type: string
          format: date
        end_date:
          type:
          - string
          - 'null'
          format: date
        max_executions:
          type:
          - integer
          - 'null'
          maximum: 100000
          minimum: 1
          title: Number of runs
        memo_template:
          type:
          - string
          - 'null'
          title: Memo
          description: May hold {date} {month} {quarter} {year} {n} {name}. Leave
            empty for the template's name.
          maxLength: 2000
        memo_template_ar:
          type:
          - string
          - 'null'
          title: Arabic memo
          maxLength: 2000
        reference_template:
          type:
          - string
          - 'null'
          title: Reference
          description: Names each entry, so that an invoice can be paid by name. It
            is filled in like the memo.
          maxLength: 255
        amount:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: For formulas to use. Without formulas, the lines are scaled
            to it.
        increase_percent:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: After every `increase_every` runs, compounding.
        increase_every:
          type:
          - integer
          - 'null'
          maximum: 100000
          minimum: 1
          title: Runs between increases
          description: 12 raises a monthly amount once a year.
        spread_from:
          type:
          - string
          - 'null'
          format: date
          description: With both dates, the total is shared by days instead of equally.
        spread_to:
          type:
          - string
          - 'null'
          format: date
        auto_post:
          type: boolean
          title: Post automatically
          description: Otherwise each run leaves a draft.
        auto_reverse:
          type: boolean
          title: Reverse automatically
          description: 'For accruals: on the first day of the next month.'
        spread_total:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: 'Shared exactly: among `max_executions` runs, or by days.'
        is_active:
          type: boolean
          title: Active
      required:
      - entry_template_id
      - frequency
      - name
      - start_date
    RejectionRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    RepaymentRequest:
      type: object
      properties:
        amountCents:
          type: integer
          description: By default all that is left.
        entryDate:
          type: string
          format: date
          description: By default today.
        reference:
          type:
          - string
          - 'null'
          maxLength: 255
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        externalSource:
          type:
          - string
          - 'null'
          title: Source system
          maxLength: 255
        externalId:
          type:
          - string
          - 'null'
          title: Id in the source system
          maxLength: 255
        fx:
          oneOf:
          - $ref: '#/components/schemas/FxRequest'
          - type: 'null'
    Resent:
      type: object
      properties:
        resent:
          type: integer
      required:
      - resent
    ResumptionRequest:
      type: object
      properties:
        skip_missed:
          type: boolean
          description: Otherwise the next run catches up.
    RevaluationAnswer:
      type: object
      properties:
        data:
          $ref: '#/components/schemas/Revalued'
      required:
      - data
    RevaluationRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        dry_run:
          type: boolean
          description: Only show what would be posted.
      required:
      - date
    Revalued:
      type: object
      properties:
        journal_entry_id:
          type:
          - integer
          - 'null'
          description: Null if nothing was posted.
        rows:
          type: array
          items:
            $ref: '#/components/schemas/RevaluedBalance'
          description: Debits are positive.
      required:
      - journal_entry_id
      - rows
    RevaluedBalance:
      type: object
      properties:
        account_id:
          type: integer
        partner_id:
          type:
          - integer
          - 'null'
        currency:
          type: string
        foreign_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        rate:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        carried:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        revalued:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        difference:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - account_id
      - carried
      - currency
      - difference
      - foreign_balance
      - partner_id
      - rate
      - revalued
    ReversalRequest:
      type: object
      properties:
        date:
          type:
          - string
          - 'null'
          format: date
          description: By default today, or the entry's date if later.
    RowError:
      type: object
      properties:
        row:
          type:
          - integer
          - 'null'
          description: As a spreadsheet shows it. Null for the file.
        message:
          type: string
      required:
      - message
      - row
    RunFailure:
      type: object
      properties:
        recurring_entry_id:
          type: integer
          readOnly: true
        message:
          type: string
      required:
      - message
      - recurring_entry_id
    RunOutcome:
      type: object
      properties:
        created:
          type: integer
        journal_entry_ids:
          type: array
          items:
            type: integer
        failures:
          type: array
          items:
            $ref: '#/components/schemas/RunFailure'
      required:
      - created
      - failures
      - journal_entry_ids
    ScheduleSuggestion:
      type: object
      properties:
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        frequency:
          enum:
          - daily
          - weekly
          - monthly
          - quarterly
          - yearly
          type: string
          description: |-
            * `daily` - Daily
            * `weekly` - Weekly
            * `monthly` - Monthly
            * `quarterly` - Quarterly
            * `yearly` - Yearly
          x-spec-enum-id: c982df4dd9473b3f
        day_of_month:
          type:
          - integer
          - 'null'
        day_of_week:
          type:
          - integer
          - 'null'
        next_date:
          type: string
          format: date
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Of the latest entry, in the base currency.
        is_fixed:
          type: boolean
          description: Whether the latest three entries have one amount.
        auto_reverse:
          type: boolean
        lines:
          type: array
          items:
            $ref: '#/components/schemas/SuggestedLine'
          description: As a template takes them.
        journal_entry_ids:
          type: array
          items:
            type: integer
          description: Oldest first.
      required:
      - amount
      - auto_reverse
      - day_of_month
      - day_of_week
      - frequency
      - is_fixed
      - journal_entry_ids
      - lines
      - name
      - name_ar
      - next_date
    SearchAnswer:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/SearchGroup'
      required:
      - data
    SearchGroup:
      type: object
      properties:
        kind:
          type: string
        title:
          type: string
        has_more:
          type: boolean
        results:
          type: array
          items:
            $ref: '#/components/schemas/SearchHit'
      required:
      - has_more
      - kind
      - results
      - title
    SearchHit:
      type: object
      properties:
        id:
          type: integer
          description: For an amount, that of its journal entry.
        title:
          type: string
        details:
          type: array
          items:
            type: string
        date:
          type:
          - string
          - 'null'
          format: date
        amount:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        currency:
          type:
          - string
          - 'null'
        status:
          type:
          - string
          - 'null'
      required:
      - amount
      - currency
      - date
      - details
      - id
      - status
      - title
    Session:
      type: object
      properties:
        token:
          type: string
        company_id:
          type: integer
          readOnly: true
        role:
          enum:
          - viewer
          - bookkeeper
          - accountant
          - owner
          type: string
          description: |-
            * `viewer` - Viewer
            * `bookkeeper` - Bookkeeper
            * `accountant` - Accountant
            * `owner` - Owner
          x-spec-enum-id: 8b73e0381719b785
      required:
      - company_id
      - role
      - token
    ShareRequest:
      type: object
      properties:
        cost_center_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        weight:
          type:
          - string
          - number
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - cost_center_id
      - weight
    SplitRequest:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        debit:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: In the bank's currency.
        credit:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        amount:
          type:
          - string
          - number
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: 'In place of a side: a part of the bank line, without its sign.'
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        settles:
          type:
          - string
          - 'null'
          maxLength: 255
      required:
      - account_id
    Statement:
      type: object
      properties:
        partner_id:
          type: integer
        partner_name:
          type: string
        partner_name_ar:
          type:
          - string
          - 'null'
        period:
          $ref: '#/components/schemas/StatementPeriod'
        opening_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        transactions:
          type: array
          items:
            $ref: '#/components/schemas/Transaction'
        closing_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        total_debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        total_credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - closing_balance
      - opening_balance
      - partner_id
      - partner_name
      - partner_name_ar
      - period
      - total_credit
      - total_debit
      - transactions
    StatementEmailRequest:
      type: object
      properties:
        language:
          enum:
          - en
          - ar
          type: string
          x-spec-enum-id: ae6fce57c6cd3c2e
          description: |-
            By default that of the partner's last email, or the company's.

            * `en` - English
            * `ar` - العربية
        note:
          type:
          - string
          - 'null'
          description: Your own words.
          maxLength: 2000
        dry_run:
          type: boolean
          description: Only show what would be sent.
        side:
          enum:
          - ar
          - ap
          type: string
          description: |-
            * `ar` - Receivables
            * `ap` - Payables
          x-spec-enum-id: 757f59b9f8006e04
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
        currency:
          type:
          - string
          - 'null'
          description: Only this currency's lines.
          maxLength: 3
      required:
      - end_date
      - side
      - start_date
    StatementPeriod:
      type: object
      properties:
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
      required:
      - end_date
      - start_date
    StatementRow:
      type: object
      properties:
        account_id:
          type: integer
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        classification:
          type: string
        parent_id:
          type:
          - integer
          - 'null'
        is_header:
          type: boolean
        group:
          type:
          - string
          - 'null'
          description: The statement group that it is shown in.
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: Positive on the side of its classification, so a contra account
            is negative.
        amounts:
          type: array
          items:
            type: string
            pattern: ^-?[0-9]+(\.[0-9]+)?$
            examples:
            - '1500.250'
          description: One for each of `columns`.
      required:
      - account_code
      - account_id
      - account_name
      - amount
      - amounts
      - classification
      - group
      - is_header
      - name
      - name_ar
      - parent_id
    SubmissionRequest:
      type: object
      properties:
        version:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The version that you saw. If the record has changed since,
            the answer is 409.
        categoryAccountId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: What it was for. A linked entry may leave it to its original.
        paymentAccountId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Cash, a bank, or a control account for the party's statement.
        costCenterId:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
    SuggestedLine:
      type: object
      properties:
        account_id:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        debit:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
          description: An absent side is zero.
        credit:
          type:
          - string
          - 'null'
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        description:
          type:
          - string
          - 'null'
          maxLength: 2000
        description_ar:
          type:
          - string
          - 'null'
          title: Arabic description
          maxLength: 2000
        cost_center_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        partner_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Required on a control account.
        currency:
          type:
          - string
          - 'null'
          description: By default the base currency.
          maxLength: 3
        side:
          enum:
          - debit
          - credit
          - ''
          - null
          type:
          - string
          - 'null'
          description: |-
            * `debit` - Debit
            * `credit` - Credit
          x-spec-enum-id: 41e026571b427c74
        formula:
          type:
          - string
          - 'null'
          description: With `side`, in place of an amount. One line has `rest`.
        due_days:
          type:
          - integer
          - 'null'
          description: From the entry's date to the due date.
      required:
      - account_id
      - cost_center_id
      - credit
      - currency
      - debit
      - description
      - description_ar
      - due_days
      - formula
      - partner_id
      - side
    Suggestion:
      type: object
      properties:
        kind:
          enum:
          - match
          - payment
          - transfer
          - entry
          type: string
          description: |-
            * `match` - Already posted
            * `payment` - Payment
            * `transfer` - Transfer
            * `entry` - New entry
          x-spec-enum-id: 3edcaa9a06b2d9ab
        confidence:
          type: number
          format: double
          maximum: 1
          minimum: 0
        reason:
          type: string
        line_ids:
          type: array
          items:
            type: integer
          description: The journal lines to match, or the items to pay.
        account_id:
          type:
          - integer
          - 'null'
        partner_id:
          type:
          - integer
          - 'null'
        cost_center_id:
          type:
          - integer
          - 'null'
        bank_line_id:
          type:
          - integer
          - 'null'
          description: The other side of a transfer.
        allocations:
          type: array
          items:
            $ref: '#/components/schemas/ItemPayment'
        deductions:
          type: array
          items:
            $ref: '#/components/schemas/Deduction'
        fees:
          type: array
          items:
            $ref: '#/components/schemas/Deduction'
        needs_choice:
          type: boolean
          description: 'It cannot be accepted: someone has to choose the items.'
        key:
          type: string
          description: For `accept`.
      required:
      - account_id
      - allocations
      - bank_line_id
      - confidence
      - cost_center_id
      - deductions
      - fees
      - key
      - kind
      - line_ids
      - needs_choice
      - partner_id
      - reason
    TemplateName:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
      required:
      - id
      - name
      - name_ar
    TemplateNameRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        name_ar:
          type:
          - string
          - 'null'
          title: Arabic name
          maxLength: 255
      required:
      - name
    Token:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        user_id:
          type: integer
          readOnly: true
        email:
          type: string
          readOnly: true
        name:
          type: string
          maxLength: 255
        prefix:
          type: string
          readOnly: true
          title: Starts with
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - company_id
      - created_at
      - email
      - id
      - name
      - prefix
      - user_id
    TokenRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
      required:
      - name
    Transaction:
      type: object
      properties:
        date:
          type: string
          format: date
        entry_number:
          type: string
        reference:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
          readOnly: true
        debit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        credit:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        running_balance:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        journal_entry_id:
          type: integer
        account_id:
          type: integer
        currency:
          type: string
          description: In which the line was entered. The amounts are in the base
            currency, unless `currency` is asked for.
        exchange_rate:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
      required:
      - account_id
      - credit
      - currency
      - date
      - debit
      - description
      - entry_number
      - exchange_rate
      - journal_entry_id
      - reference
      - running_balance
    TrialBalance:
      type: object
      properties:
        data:
          type: array
          items:
            $ref: '#/components/schemas/TrialBalanceRow'
        totals:
          $ref: '#/components/schemas/TrialBalanceTotals'
        warnings:
          type: array
          items:
            type: object
            required:
            - message
            additionalProperties: true
      required:
      - data
      - totals
      - warnings
    TrialBalanceRow:
      type: object
      properties:
        account_id:
          type:
          - integer
          - 'null'
          description: Null for earlier years' profit, if the company has no account
            for retained earnings.
        account_code:
          type: string
        account_name:
          type: string
        name:
          type: string
        name_ar:
          type:
          - string
          - 'null'
        nature:
          type: string
        total_debit:
          type: number
        total_credit:
          type: number
        balance:
          type: number
        classification:
          type: string
        is_header:
          type: boolean
        parent_id:
          type:
          - integer
          - 'null'
        opening_debit:
          type: number
        opening_credit:
          type: number
        period_debit:
          type: number
        period_credit:
          type: number
        closing_debit:
          type: number
        closing_credit:
          type: number
      required:
      - account_code
      - account_id
      - account_name
      - balance
      - classification
      - closing_credit
      - closing_debit
      - is_header
      - name
      - name_ar
      - nature
      - opening_credit
      - opening_debit
      - parent_id
      - period_credit
      - period_debit
      - total_credit
      - total_debit
    TrialBalanceTotals:
      type: object
      properties:
        total_opening_debit:
          type: number
        total_opening_credit:
          type: number
        total_period_debit:
          type: number
        total_period_credit:
          type: number
        total_closing_debit:
          type: number
        total_closing_credit:
          type: number
      required:
      - total_closing_credit
      - total_closing_debit
      - total_opening_credit
      - total_opening_debit
      - total_period_credit
      - total_period_debit
    UnbookedLine:
      type: object
      properties:
        id:
          type: integer
          description: Of the bank line.
        date:
          type: string
          format: date
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        text:
          type: string
        reference:
          type:
          - string
          - 'null'
      required:
      - amount
      - date
      - id
      - reference
      - text
    UnclearedLine:
      type: object
      properties:
        id:
          type: integer
          description: Of the journal line.
        date:
          type: string
          format: date
        amount:
          type: string
          pattern: ^-?[0-9]+(\.[0-9]+)?$
          examples:
          - '1500.250'
        journal_entry_id:
          type: integer
        entry_number:
          type: string
        reference:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
        partner_id:
          type:
          - integer
          - 'null'
      required:
      - amount
      - date
      - description
      - entry_number
      - id
      - journal_entry_id
      - partner_id
      - reference
    UnmatchRequest:
      type: object
      properties:
        reverse:
          type: boolean
          description: Also reverse the entry that was made from the line.
    UploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        post:
          type: boolean
          default: false
          description: Post the entries. Otherwise they are drafts.
        dry_run:
          type: boolean
          default: false
          description: Check everything, and write nothing.
        columns:
          type: string
          minLength: 1
          description: 'JSON, such as `{"entry": ["Series", "No"], "account": "Konto"}`.'
        date_order:
          enum:
          - dmy
          - mdy
          type: string
          description: |-
            * `dmy` - dmy
            * `mdy` - mdy
          x-spec-enum-id: 9a9bff0671ef585c
        decimal_mark:
          enum:
          - .
          - ','
          type: string
          description: |-
            * `.` - .
            * `,` - ,
          x-spec-enum-id: c9fd0364d1878ff7
        encoding:
          type: string
          minLength: 1
          description: Such as `windows-1256`, if it is not recognised.
        sheet:
          type: string
          minLength: 1
          description: The name of a workbook's sheet.
          maxLength: 255
        headings:
          type: boolean
          default: true
          description: False if the first row is data. `columns` then takes letters,
            such as `"[A]"`.
        classify:
          type: string
          minLength: 1
          description: 'JSON from the start of a code to a classification, such as
            `{"1": "assets"}`.'
        ignore:
          type: string
          minLength: 1
          description: A JSON list of headings whose columns are left out on purpose.
      required:
      - file
    VersionRequest:
      type: object
      properties:
        version:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The version that you saw. If the record has changed since,
            the answer is 409.
    VoidingRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        date:
          type:
          - string
          - 'null'
          format: date
          description: Of the reversal. By default today.
      required:
      - reason
    Warning:
      type: object
      properties:
        type:
          type: string
        message:
          type: string
      required:
      - message
      - type
    Webhook:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        company_id:
          type: integer
          readOnly: true
        url:
          type: string
          maxLength: 2000
        events:
          type: array
          items:
            enum:
            - journal_entry.posted
            - period.closed
            - entry.submitted
            - entry.completed
            - entry.rejected
            - entry.voided
            - schedule.failed
            - import.finished
            type: string
            description: |-
              * `journal_entry.posted` - journal_entry.posted
              * `period.closed` - period.closed
              * `entry.submitted` - entry.submitted
              * `entry.completed` - entry.completed
              * `entry.rejected` - entry.rejected
              * `entry.voided` - entry.voided
              * `schedule.failed` - schedule.failed
              * `import.finished` - import.finished
            x-spec-enum-id: 421ba74c7d6c36d5
          maxItems: 8
          minItems: 1
        is_active:
          type: boolean
          title: Active
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - company_id
      - created_at
      - events
      - id
      - is_active
      - updated_at
      - url
    WebhookRequest:
      type: object
      properties:
        url:
          type: string
          minLength: 1
          maxLength: 2000
        events:
          type: array
          items:
            enum:
            - journal_entry.posted
            - period.closed
            - entry.submitted
            - entry.completed
            - entry.rejected
            - entry.voided
            - schedule.failed
            - import.finished
            type: string
            description: |-
              * `journal_entry.posted` - journal_entry.posted
              * `period.closed` - period.closed
              * `entry.submitted` - entry.submitted
              * `entry.completed` - entry.completed
              * `entry.rejected` - entry.rejected
              * `entry.voided` - entry.voided
              * `schedule.failed` - schedule.failed
              * `import.finished` - import.finished
            x-spec-enum-id: 421ba74c7d6c36d5
          maxItems: 8
          minItems: 1
        is_active:
          type: boolean
          title: Active
      required:
      - events
      - url
    WordingRequest:
      type: object
      properties:
        language:
          enum:
          - en
          - ar
          type: string
          x-spec-enum-id: ae6fce57c6cd3c2e
          description: |-
            By default that of the partner's last email, or the company's.

            * `en` - English
            * `ar` - العربية
        note:
          type:
          - string
          - 'null'
          description: Your own words.
          maxLength: 2000
        dry_run:
          type: boolean
          description: Only show what would be sent.
    YearClosingRequest:
      type: object
      properties:
        lock:
          type: boolean
          description: Also close every earlier period, and move the company's `lock_date`
            here.
        retained_earnings_account_id:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: By default the one in the company's settings.
  securitySchemes:
    token:
      type: http
      scheme: bearer
