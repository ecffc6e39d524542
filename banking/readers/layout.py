"""The columns of a bank's table, and the headings that banks give them, with the likeliest first.

Abbreviations such as Amt, Txn and Chq are spelt out before a heading is looked up here.
"""

from banking.limits import MAX_STATEMENT_ROWS
from entries.imports.layouts import Layout

BOOKING_DATES = (
    "posting date,booking date,post date,posted date,date posted,posted on,book date,booked date,booked on,"
    "transaction posted date,transaction posting date,completed date,date completed,entry date,accounting date,"
    "processed date,process date,processing date,clearing date,تاريخ القيد,تاريخ الترحيل,تاريخ التسجيل,"
    "تاريخ الإدراج,buchungstag,buchungsdatum,buchung,date comptable,date de comptabilisation,boekdatum"
)
# Columns with these headings hold either the side of each line or a few words on its kind.
KINDS = (
    "type,transaction type,entry type,movement type,operation type,النوع,نوع العملية,نوع الحركة,نوع المعاملة"
)
# Balances under these headings are what the holder of a card owes.
DEBTS = (
    "outstanding balance,outstanding,outstanding amount,amount owed,balance owed,balance due,الرصيد المستحق"
)
# Amounts under these headings are known to be without their fee, and with it.
GROSS = "gross,gross amount"
NET = "net,net amount,صافي المبلغ"

_HEADINGS = {
    "date": (
        f"{BOOKING_DATES},gregorian date,التاريخ الميلادي,ميلادي,date,التاريخ,transaction date,date of transaction,"
        "operation date,date time,date and time,transaction date time,transaction date and time,timestamp,"
        "تاريخ العملية,تاريخ الحركة,تاريخ المعاملة,التاريخ والوقت,datum,fecha,data,date opération,"
        "date d'opération,effective date,settlement date,settled date,value date,تاريخ القيمة,تاريخ الاستحقاق,"
        "تاريخ الحق,started date,created,created on,payment date,valuta,valutadatum,wertstellung,date de valeur"
    ),
    "description": (
        "description,transaction description,details,transaction details,narration,narrative,particulars,"
        "transaction particulars,transaction narrative,transaction narration,remarks,remark,transaction remarks,"
        "memo,notes,note,text,booking text,transaction,transactions,additional description,additional details,"
        "additional information,extended details,more details,payment details,purpose,payment purpose,message,"
        "comment,comments,remittance information,transaction information,explanation,original description,"
        "البيان,البيانات,الوصف,التفاصيل,تفاصيل العملية,تفاصيل الحركة,تفاصيل المعاملة,وصف العملية,وصف الحركة,"
        "وصف المعاملة,بيان العملية,بيان الحركة,الشرح,الإيضاح,الإيضاحات,ملاحظات,العملية,verwendungszweck,"
        "buchungstext,beschreibung,libellé,concepto,descripción,omschrijving,mededelingen"
    ),
    "amount": (
        "billing amount,billed amount,amount in account currency,account amount,amount,transaction amount,"
        f"signed amount,{GROSS},{NET},money in out,paid in out,in out amount,debit credit amount,"
        "credit debit amount,المبلغ,مبلغ العملية,مبلغ الحركة,مبلغ المعاملة,قيمة العملية,قيمة الحركة,القيمة,value,"
        "betrag,umsatz,montant,importe,bedrag"
    ),
    "debit": (
        "debit,debits,debit amount,amount debit,amount debited,debited,dr,dr amount,amount dr,withdrawal,"
        "withdrawals,withdrawal amount,withdrawn,money out,paid out,amount out,funds out,out,outflow,outgoing,"
        "spent,payments out,مدين,مبلغ مدين,حركة مدينة,الحركات المدينة,سحب,سحوبات,مسحوبات,مبلغ السحب,خصم,منه,"
        "صادر,soll,belastung,débit,cargo"
    ),
    "credit": (
        "credit,credits,credit amount,amount credit,amount credited,credited,cr,cr amount,amount cr,deposit,"
        "deposits,deposit amount,deposited,money in,paid in,amount in,funds in,in,inflow,incoming,received,"
        "receipts,lodgements,payments in,دائن,مبلغ دائن,حركة دائنة,الحركات الدائنة,إيداع,إيداعات,مبلغ الإيداع,"
        "إضافة,له,وارد,haben,gutschrift,crédit,abono"
    ),
    "side": (
        "dr cr,cr dr,d c,c d,debit credit,credit debit,debit or credit,credit or debit,dr cr indicator,"
        "cr dr indicator,debit credit indicator,credit debit indicator,direction,in out,sign,مدين دائن,دائن مدين,"
        "مدين أو دائن,soll haben,af bij"
    ),
    "fee": "fee,fees,total fees,fee amount,bank fee,bank charges,commission,الرسوم,رسم,العمولة,عمولات,gebühr",
    "balance": (
        "running balance,balance,ledger balance,book balance,booked balance,account balance,closing balance,"
        "balance after,balance after transaction,balance amount,ending balance,new balance,current balance,"
        "running total,الرصيد,الرصيد الجاري,الرصيد الحالي,رصيد الحساب,الرصيد بعد العملية,الرصيد بعد الحركة,"
        f"الرصيد الدفتري,{DEBTS},available balance,الرصيد المتاح,الرصيد المتوفر,saldo,kontostand,solde"
    ),
    "counterparty": (
        "counterparty,counterparty name,payee,payee name,payer,payer name,payee payer,payer payee,beneficiary,"
        "beneficiary name,merchant,merchant name,other party,partner name,name,المستفيد,اسم المستفيد,التاجر,"
        "اسم التاجر,الطرف الآخر,auftraggeber empfänger,empfänger"
    ),
    "reference": (
        "cheque no,cheque,cheque reference no,cheque no reference no,reference no cheque no,cheque or slip no,"
        "reference,reference no,payment reference,customer reference,your reference,transaction reference,"
        "transaction reference no,reference id,document no,instrument no,رقم الشيك,المرجع,رقم المرجع,"
        "الرقم المرجعي,مرجع العملية,رقم المستند,referenz"
    ),
    "bank_id": "transaction id,bank reference,bank reference no,fitid,unique id,رقم العملية,رقم الحركة,رقم المعاملة",
    "status": "status,state,transaction status,booking status,الحالة,حالة العملية,حالة الحركة,حالة المعاملة",
    "currency": "account currency,billing currency,currency,currency code,ccy,cur,curr,العملة,عملة الحساب,währung,devise",
    "account": (
        "account no,account iban,account id,a c no,account,iban,iban no,رقم الحساب,الحساب,الآيبان,رقم الآيبان,"
        "auftragskonto"
    ),
}

LAYOUT = Layout(
    columns=tuple(_HEADINGS),
    required=(("date", "amount"), ("date", "debit", "credit")),
    headings=_HEADINGS,
    exports=(),
    max_rows=MAX_STATEMENT_ROWS,
    key="description",
)
