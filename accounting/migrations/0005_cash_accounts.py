from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0004_review"),
    ]

    operations = [
        migrations.AddField(
            model_name="account",
            name="is_cash",
            field=models.BooleanField(
                default=False,
                help_text="It counts as cash on the home page.",
                verbose_name="cash or bank account",
            ),
        ),
    ]
