import java.util.Scanner;

class Knapsack {
    static int n, skipped, best;
    static int[] values, weights, x;

    static void search(int i, int value, int room, int parent) {
        int bound = value;
        for (int j = i + skipped; j < n; j++) bound += values[j];
        int me = Tracer.node(parent, parent > 0 ? bound : Double.POSITIVE_INFINITY, i, "=", i > 0 ? x[i - 1] : 0);
        if (room >= 0 && value > best) Tracer.solution(me, best = value, x);
        if (room < 0 || bound <= best && parent > 0 || i == n) {
            Tracer.prune(me, room < 0 ? "infeasible" : "bound");
            return;
        }
        for (int take = 1; take >= 0; take--) {
            x[i] = take;
            search(i + 1, value + take * values[i], room - take * weights[i], me);
        }
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        n = in.nextInt();
        int capacity = in.nextInt();
        values = new int[n];
        weights = new int[n];
        x = new int[n];
        for (int i = 0; i < n; i++) {
            values[i] = in.nextInt();
            weights[i] = in.nextInt();
        }
        skipped = Integer.parseInt(args[0]);
        Tracer.start(null, args[1]);
        Tracer.note(args[1]);
        search(0, 0, capacity, 0);
    }
}
