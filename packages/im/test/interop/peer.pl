# A peer on the real AnyEvent::XMPP. It subscribes to $ENV{FRIEND}, obeys a few chat commands and echoes the rest.
use strict;
use warnings;
use AnyEvent;
use AnyEvent::XMPP::Client;
use AnyEvent::XMPP::Ext::Disco;
use AnyEvent::XMPP::Ext::OOB;
use AnyEvent::XMPP::Ext::Ping;
use AnyEvent::XMPP::Ext::VCard;
use AnyEvent::XMPP::Ext::Version;

my $client = AnyEvent::XMPP::Client->new;
my %ext = map { $_ => "AnyEvent::XMPP::Ext::$_"->new } qw(Disco OOB Ping VCard Version);
$client->add_extension($_) for values %ext;
$ext{Disco}->enable_feature($ext{$_}->disco_feature) for qw(Ping Version);
$ext{Version}->set_name('perl peer');

# Each gets the connection, the asker and a function that answers.
my %commands = (
   ping    => sub { my ($con, $to, $say) = @_; $ext{Ping}->ping($con, $to, sub { $say->($_[1] ? 'failed' : 'pong') }) },
   version => sub { my ($con, $to, $say) = @_; $ext{Version}->request_version($con, $to, sub { $say->($_[0]{name}) }) },
   disco   => sub {
      my ($con, $to, $say) = @_;
      $ext{Disco}->request_info($con, $to, undef, sub { $say->(join ' ', sort keys %{ $_[1]->features }) });
   },
   vcard => sub {
      my ($con, $to, $say) = @_;
      $ext{VCard}->retrieve($con, $ENV{FRIEND}, sub { $say->($_[1]{FN}[0]) });
   },
   offer => sub {
      my ($con, $to, $say) = @_;
      $ext{OOB}->send_url($con, $to, 'https://files.example/a', 'a file', sub { $say->($_[0] // 'retrieved') });
   },
   presence => sub {
      my ($con, $to, $say) = @_;
      my $contact  = $con->get_roster->get_contact($to);
      my $presence = $contact->get_priority_presence;
      $say->(join ' ', $contact->subscription, $presence->show, $presence->status, $presence->priority);
   },
);

$client->reg_cb(
   session_ready => sub { $_[1]->connection->send_presence('subscribe', undef, to => $ENV{FRIEND}, status => 'from Perl') },
   contact_request_subscribe => sub { $_[3]->send_subscribed },
   message => sub {
      my (undef, $account, $message) = @_;
      my $body = $message->any_body // return;
      my $say  = sub { my $reply = $message->make_reply; $reply->add_body($_[0]); $reply->send };
      return $commands{$body}->($account->connection, $message->from, $say) if $commands{$body};
      $say->(join ' | ', "echo $body", $message->body('de') // ());
   },
   error      => sub { warn $_[2]->string, "\n"; exit 1 },
   disconnect => sub { warn "disconnected: $_[4]\n"; exit 1 },
);

$client->add_account(@ENV{qw(JID PASSWORD HOST PORT)});
$client->start;

# Our input closes when the test's process ends, however it does.
my $done    = AnyEvent->condvar;
my $watcher = AnyEvent->io(fh => \*STDIN, poll => 'r', cb => sub { $done->send });
$done->recv;
